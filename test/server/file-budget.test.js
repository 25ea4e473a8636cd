import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { Upload } from 'liitin/server';
import { open, startApp } from '../support/app.js';
import { deferred, until } from '../support/until.js';

const MB = 1_000_000;

async function start(t, receiver, totalBytes) {
  const uploads = [];
  const build = (ui) => uploads.push(ui.expose('it', new Upload({ maxBytes: 1e9 }).receive(receiver)));
  const app = startApp(t, build, { limits: totalBytes && { totalBytes } });
  const { endpoint } = await app.listen();
  async function visit() {
    const page = await open(t, endpoint);
    return { page, handle: await page.subscribe('it'), upload: uploads.at(-1) };
  }
  return { app, visit };
}

const fileOf = (size) => new File([Buffer.alloc(size)], 'a.bin');

test('files that receivers hold in memory are bounded for a UI and for the app, and small ones go on', async (t) => {
  const finish = deferred();
  let held = 0;
  const receiver = async (file) => (await file.bytes()).length > MB && (held++, finish);
  const { app, visit } = await start(t, receiver, 40 * MB);
  const sending = [];
  async function hold({ handle }) {
    sending.push(handle.upload(fileOf(4 * MB)));
    await until(() => held === sending.length);
  }

  const [first, second, third] = [await visit(), await visit(), await visit()];
  for (const page of [first, first]) await hold(page);
  await assert.rejects(first.handle.upload(fileOf(4 * MB)), {
    code: 'rate-limited',
    message: /fill a quarter of limits.totalBytes/,
  });
  for (const page of [second, second, third]) await hold(page);
  await assert.rejects(third.handle.upload(fileOf(4 * MB)), { message: /fill limits.totalBytes/ });
  await (await visit()).handle.upload(fileOf(MB));
  assert.ok(app.stats().fileBytes > 20 * MB);

  finish.resolve();
  await Promise.all(sending);
  await until(() => app.stats().fileBytes === 0);
  assert.deepEqual(app.errors, []);
});

test('one file may be larger than the budget, going either way', async (t) => {
  let content;
  const { visit } = await start(t, async (file) => (content = await file.bytes()), 4 * MB);
  const { handle, upload } = await visit();
  await handle.upload(fileOf(5 * MB));
  const response = await fetch(upload.resource('a.bin', () => content));
  assert.equal((await response.arrayBuffer()).byteLength, 5 * MB);
});

test('downloads that nobody reads are bounded by their size, and give their room back', async (t) => {
  const { app, visit } = await start(t, () => {}, 300 * MB);
  const url = (await visit()).upload.resource('a.txt', 'x'.repeat(30 * MB));
  const unread = [await fetch(url), await fetch(url)];
  const refused = await fetch(url);
  assert.deepEqual([refused.status, /limits.totalBytes/.test(await refused.text())], [429, true]);
  await Promise.all(unread.map(({ body }) => body.cancel()));
  await until(() => app.stats().fileBytes === 0);
  assert.deepEqual(app.errors, []);
});

test('a UI has 256 downloads at once, and they end with it', async (t) => {
  const { app, visit } = await start(t, () => {});
  const { page, upload } = await visit();
  const url = upload.resource('a.txt', () => {
    const stream = new Readable({ read() {} });
    stream.push('begun');
    return stream;
  });
  const begun = await Promise.all(Array.from({ length: 256 }, () => fetch(url)));
  const refused = await fetch(url);
  assert.deepEqual([refused.status, /256 downloads/.test(await refused.text())], [429, true]);
  await page.close();
  await Promise.all(begun.map((response) => assert.rejects(response.text())));
  await until(() => app.stats().fileBytes === 0);
});
