// Frames share their tab's sessionStorage, and each must find its own persistent values in it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TextField } from 'liitin/server';
import { startApp } from '../support/app.js';
import { startProxy } from '../support/proxy.js';
import { clientScript, serve, useBrowser } from '../support/site.js';

const visit = useBrowser();
const inner = `${clientScript()}<lt-text-field connect="it"></lt-text-field>`;
const frames = (...sources) => sources.map((source) => `<iframe src="${source}"></iframe>`).join('');

async function open(t, top, prepare) {
  const files = { '/': top, '/inner': inner, '/pair': frames('/inner', '/inner') };
  const server = await serve(t, new Proxy(files, { get: (_, url) => files[url.split('?')[0]] }));
  // Another port is another origin, but no third party, whose storage the browser would block.
  const other = await startProxy(server.url);
  t.after(other.close);
  files['/'] = top.replaceAll('OTHER', other.url);
  const app = startApp(t, async (ui) => {
    const text = await ui.persistent('text', '');
    ui.expose('it', new TextField({ value: text.value })).on('change', ({ value }) => text.set(value));
  }).attach(server);
  const page = await visit(t, server.url, prepare);

  /** In the order of the document. */
  async function leaves(frame = page.mainFrame()) {
    await frame.waitForLoadState();
    const children = await Promise.all((await frame.$$('iframe')).map((element) => element.contentFrame()));
    return children.length ? (await Promise.all(children.map(leaves))).flat() : [frame];
  }
  const input = (frame) => frame.locator(':state(live) input');
  const read = async () => Promise.all((await leaves()).map((frame) => input(frame).inputValue()));
  async function fill() {
    for (const [index, frame] of (await leaves()).entries()) {
      await input(frame).fill(`text ${index}`);
      await frame.evaluate(async () => (await import('/liitin/client.js')).connect().idle());
    }
    return read();
  }
  return { page, app, files, fill, read, leaves };
}

for (const [name, top] of Object.entries({
  'differ by query': frames('/inner?a', '/inner?b'),
  'differ by hash': frames('/inner#a', '/inner#b'),
  'have the same address': frames('/inner', '/inner', '/inner'),
  'have no address': `<iframe srcdoc='${inner}'></iframe>`.repeat(2),
  'are nested': frames('/pair', '/pair'),
  'are of another origin': frames('OTHER/inner', 'OTHER/inner'),
})) {
  test(`frames that ${name} keep their own values through a reload`, async (t) => {
    const { page, fill, read } = await open(t, top);
    const texts = await fill();
    await page.reload();
    assert.deepEqual(await read(), texts);
  });
}

test('a value follows its frame to another place in the page, and to another address within the frame', async (t) => {
  const { page, files, fill, read, leaves } = await open(t, frames('/inner?a', '/inner?b'));
  await fill();
  files['/'] = frames('/inner?new', '/inner?b', '/inner?a');
  await page.reload();
  assert.deepEqual(await read(), ['', 'text 1', 'text 0']);
  const [, frame] = await leaves();
  await Promise.all([frame.waitForURL(/page=2/), frame.evaluate(() => void (location.search = '?b&page=2'))]);
  assert.deepEqual(await read(), ['', 'text 1', 'text 0']);
  await page.reload();
  assert.deepEqual(await read(), ['', 'text 1', 'text 0']);
  const [, , last] = await leaves();
  await Promise.all([
    last.waitForURL(/\?c/),
    page.$eval('iframe:last-child', (it) => void (it.src = '/inner?c')),
  ]);
  assert.deepEqual(await read(), ['', 'text 1', 'text 0']);
});

test('the only frame keeps its value whatever its query is', async (t) => {
  const { page, files, fill, read } = await open(t, frames('/inner?token=1'));
  await fill();
  files['/'] = frames('/inner?token=2');
  await page.reload();
  assert.deepEqual(await read(), ['text 0']);
});

test('a tab that was stored under the path alone is taken up, by one frame', async (t) => {
  const { app, read } = await open(t, frames('/inner?a', '/inner?b'), (page) =>
    page.addInitScript(() => {
      if (window === parent)
        sessionStorage[`liitin 1 ${location.origin}/liitin /inner`] =
          '{"serial":1,"id":"1,2,3,4","left":true}';
    }),
  );
  await read();
  assert.equal([...app.gateway.sessions.values()].filter(({ tab }) => tab.id === '1,2,3,4').length, 1);
});
