import { readFileSync } from 'node:fs';
import { startApp } from './app.js';
import { startProxy } from './proxy.js';
import { clientScript, serve } from './site.js';

const scripts = {
  turbo: '@hotwired/turbo/dist/turbo.es2017-umd.js',
  idiomorph: 'idiomorph/dist/idiomorph.js',
  morphdom: 'morphdom/dist/morphdom-umd.js',
  htmx: 'htmx.org/dist/htmx.js',
  'htmx-cache': 'htmx.org/dist/ext/hx-history-cache.js',
  'alpine-morph': '@alpinejs/morph/dist/cdn.js',
  alpine: 'alpinejs/dist/cdn.js',
  vue: 'vue/dist/vue.global.prod.js',
};

/**
 * An app with several pages, 100 ms away, which load `libraries` from their real packages.
 *
 * @param bodies By path. They are read at each request, so a test may change them.
 */
export async function startHost(t, libraries, bodies, ui, head = '') {
  const tags = libraries.map((name) => `<script defer src="/${name}.js"></script>`).join('');
  const files = new Proxy(bodies, {
    get(_, url) {
      const script = scripts[url.slice(1, -3)];
      if (script) return readFileSync(`node_modules/${script}`, 'utf8');
      const body = bodies[url] ?? bodies[url.split('?')[0]];
      return body && `<html><head>${head}${tags}${clientScript()}</head><body>${body}</body></html>`;
    },
  });
  const server = await serve(t, files);
  const app = startApp(t, ui).attach(server);
  const proxy = await startProxy(server.url, { latency: 100 });
  t.after(proxy.close);
  return { app, proxy, url: proxy.url };
}

/** The text and the selection of the input that has the focus. */
export function typing(page) {
  return page.evaluate(() => {
    let at = document.activeElement;
    while (at.shadowRoot?.activeElement) at = at.shadowRoot.activeElement;
    return [at.value ?? at.localName, at.selectionStart, at.selectionEnd];
  });
}

/** Types "abcd", and selects "bc". */
export async function typeAndSelect(page, input) {
  await input.click();
  await page.keyboard.type('abcd');
  for (const key of ['ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowLeft']) await page.keyboard.press(key);
}

/** An input method, as the browser sees one. */
export async function inputMethod(page) {
  const session = await page.context().newCDPSession(page);
  return {
    compose: (text) =>
      session.send('Input.imeSetComposition', {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      }),
    commit: (text) => session.send('Input.insertText', { text }),
  };
}
