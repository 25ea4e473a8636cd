import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { after, before } from 'node:test';
import { chromium } from 'playwright-core';
import { startApp } from './app.js';
import { findChromium } from './browsers.js';
import { startProxy } from './proxy.js';

/** Starts a browser for this file's tests, and returns the function that opens a page in it. */
export function useBrowser(launchOptions) {
  let browser;
  before(async () => {
    const { executablePath, args } = findChromium();
    browser = await chromium.launch({ executablePath, args, ...launchOptions });
  });
  after(() => browser.close());

  /** The test fails on any uncaught error in the page. `page.errors()` gives its `lt-error`s. */
  return async (t, url, prepare) => {
    const context = await browser.newContext();
    const page = await context.newPage();
    const uncaught = [];
    page.on('pageerror', (error) => uncaught.push(error));
    t.after(async () => {
      await context.close();
      assert.deepEqual(uncaught, []);
    });
    await page.addInitScript(() => {
      window.errors = [];
      addEventListener('lt-error', ({ detail: { code, message, value } }) =>
        window.errors.push({ code, message, value }),
      );
    });
    page.errors = () => page.evaluate(() => window.errors);
    page.live = (selector) => page.locator(`${selector}:state(live)`).first().waitFor({ state: 'attached' });
    page.idle = () =>
      page.evaluate(async () =>
        (await import(document.querySelector('script[src*="client.js"]').src)).connect().idle(),
      );
    await prepare?.(page);
    await page.goto(url);
    return page;
  };
}

export const clientScript = (base = '') => `<script type="module" src="${base}/liitin/client.js"></script>`;

/** Serves `files` by path. A string stands for `{ '/': string }`. */
export async function serve(t, files, headers) {
  const server = createServer((request, response) => {
    const content = (typeof files === 'string' ? { '/': files } : files)[request.url];
    const isScript = request.url.endsWith('.js');
    response.writeHead(content === undefined ? 404 : 200, {
      ...headers,
      'Content-Type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
    });
    response.end(isScript ? content : `<!doctype html>${content}`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return Object.assign(server, { url: `http://127.0.0.1:${server.address().port}` });
}

/** An app with a page that has `client.js` and `body`, behind a proxy. */
export async function startSite(t, body, ui, { latency, ...options } = {}) {
  const server = await serve(t, { '/': clientScript() + body, '/other': 'Another page' });
  const app = startApp(t, ui, options).attach(server);
  const proxy = await startProxy(server.url, { latency });
  t.after(proxy.close);
  return { app, proxy, server, url: proxy.url };
}
