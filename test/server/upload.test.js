import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { test } from 'node:test';
import express from 'express';
import fastify from 'fastify';
import { Label, Upload, VerticalLayout } from 'liitin/server';
import { LiitinError } from 'liitin/shared';
import { open, show, startApp } from '../support/app.js';
import { deferred, until } from '../support/until.js';

const PNG = Buffer.from('\x89PNG\r\n\x1a\n....', 'latin1');
const JPEG = Buffer.from('\xff\xd8\xff....', 'latin1');
const threePieces = randomBytes(9_000_000);

/** An upload whose `files` are those that it has read to the end. */
function collecting(init) {
  const files = [];
  const upload = new Upload(init).receive(async (file) => {
    const { name, type, size } = file;
    files.push({ name, type, size, bytes: await file.bytes() });
  });
  return { upload, files };
}

/** An upload in a layout, with a file of 4,000 bytes of which the receiver has got the first half. */
async function halfWay(t, options) {
  const started = deferred();
  const upload = new Upload().receive((file) => {
    const outcome = file.bytes();
    started.resolve({ file, outcome });
    return outcome;
  });
  const layout = new VerticalLayout().add(upload);
  const { app, page, handle } = await show(t, layout, options);
  const url = await handle.children[0].call('begin', { name: 'a.bin', type: '', size: 4000 });
  const post = (offset, length, headers) =>
    page.fetch(url, {
      method: 'POST',
      headers: { 'Upload-Offset': offset, ...headers },
      body: Buffer.alloc(length),
    });
  assert.equal((await post(0, 2000)).status, 204);
  return { app, page, layout, upload, url, post, ...(await started) };
}

const answerOf = async (response) => [response.status, (await response.json()).code];

test('a file reaches the receiver whole, at any size, and what that changed is then on the page', async (t) => {
  const label = new Label();
  const got = [];
  const upload = new Upload().receive(async (file) => {
    got.push(await file.bytes());
    label.text = `${file.name} ${file.type} ${file.size}`;
  });
  const { handle } = await show(t, new VerticalLayout().add(upload, label), { path: '/live' });
  for (const size of [0, 1, 1024, 4 * 1024 * 1024, threePieces.length]) {
    const bytes = threePieces.subarray(0, size);
    await handle.find('lt-upload').upload(new File([bytes], 'ä.csv'));
    assert.ok(got.pop().equals(bytes));
    assert.equal(handle.find('lt-label').state.text, `ä.csv text/csv ${size}`);
  }
});

const hosts = {
  async express(t) {
    const server = express()
      .use(express.raw({ type: () => true, limit: 10 }))
      .listen(0, '127.0.0.1');
    t.after(() => server.close().closeAllConnections());
    await once(server, 'listening');
    return server;
  },
  async fastify(t) {
    const host = fastify({ bodyLimit: 10, forceCloseConnections: true });
    t.after(() => host.close());
    await host.listen({ port: 0, host: '127.0.0.1' });
    return host.server;
  },
};

for (const [name, start] of Object.entries(hosts)) {
  test(`under ${name}, a file passes by the host's body parser and its limit`, async (t) => {
    const { upload, files } = collecting();
    const app = startApp(t, (ui) => ui.expose('it', upload));
    const server = await start(t);
    app.attach(server);
    const page = await open(t, `http://127.0.0.1:${server.address().port}/liitin`);
    await (await page.subscribe('it')).upload(new File([threePieces], 'a.bin'));
    assert.ok(files[0].bytes.equals(threePieces));
  });
}

test('a name loses its folders and control characters', async (t) => {
  const { upload, files } = collecting();
  const { handle } = await show(t, upload);
  for (const name of ['../../etc/passwd', 'C:\\x\\a.txt', 'a\0\n\u202e.txt', '..', 'x/'])
    await handle.upload(new File([], name));
  assert.deepEqual(
    files.map(({ name }) => name),
    ['passwd', 'a.txt', 'a.txt', 'file', 'file'],
  );
});

test('maxBytes holds against what is announced, and what is announced against what comes', async (t) => {
  const { upload, files } = collecting({ maxBytes: 5 });
  const { handle } = await show(t, upload);
  await handle.upload(new File(['12345'], 'a'));
  await assert.rejects(handle.upload(new File(['123456'], 'a')), { code: 'too-large', message: /maxBytes/ });
  assert.equal(files.length, 1);

  const { post, outcome } = await halfWay(t);
  assert.deepEqual(await answerOf(await post(2000, 2001)), [413, 'too-large']);
  await assert.rejects(outcome, { code: 'too-large' });
});

test('accept goes by the content where a format has a signature, and else by type and name', async (t) => {
  const { upload, files } = collecting();
  const { handle } = await show(t, upload);
  for (const [accept, content, name, type, expected] of [
    ['image/*', PNG, 'a.png', 'image/png', 'image/png'],
    ['image/*', JPEG, 'a.png', 'image/png', 'image/jpeg'],
    ['.png, .jpg', JPEG, 'a.png', '', 'image/jpeg'],
    ['.CSV', 'a,b', 'A.csv', 'application/vnd.ms-excel', 'application/vnd.ms-excel'],
    ['', '<script>', 'a.png', 'image/png', 'application/octet-stream'],
    ['image/*', '<script>', 'a.png', 'image/png', 'wrong-type'],
    ['image/*', '<script>', 'a.html', 'image/png', 'wrong-type'],
    ['.png', '<script>', 'a.png', 'text/html', 'wrong-type'],
    ['.png', '%PDF-1.7', 'a.png', 'image/png', 'wrong-type'],
    ['image/png', JPEG, 'a.png', 'image/png', 'wrong-type'],
    ['.pdf,image/*', 'x', 'a.exe', '', 'wrong-type'],
  ]) {
    upload.accept = accept;
    const outcome = await handle.upload(new File([content], name, { type })).then(
      () => files.pop().type,
      ({ code }) => code,
    );
    assert.equal(outcome, expected, `${name} (${type}) against "${accept}"`);
  }
  assert.deepEqual(files, []);
});

const closings = {
  disabled: ({ upload }) => (upload.disabled = true),
  'in a disabled layout': ({ layout }) => (layout.disabled = true),
  hidden: ({ upload }) => (upload.hidden = true),
  'read-only': ({ upload }) => (upload.readOnly = true),
  detached: ({ layout, upload }) => layout.remove(upload),
};

for (const [name, close] of Object.entries(closings)) {
  test(`an upload that is ${name} takes no file, and no more of one that is under way`, async (t) => {
    const { upload, files } = collecting();
    const layout = new VerticalLayout().add(upload);
    const [handle] = (await show(t, layout)).handle.children;
    close({ layout, upload });
    await assert.rejects(handle.upload(new File(['x'], 'a')), { code: 'refused' });
    assert.deepEqual(files, []);

    const transfer = await halfWay(t);
    close(transfer);
    assert.deepEqual(await answerOf(await transfer.post(2000, 2000)), [403, 'refused']);
    await assert.rejects(transfer.outcome, { code: 'refused' });
    assert.equal(transfer.file.signal.aborted, true);
    assert.deepEqual(transfer.app.errors, []);
  });
}

test('a file does not follow its component to another UI, and another app does not know its URL', async (t) => {
  const { layout, upload, url, post, outcome } = await halfWay(t);
  layout.remove(upload);
  const other = await show(t, upload);
  assert.equal((await other.page.fetch(url, { method: 'POST', body: 'x' })).status, 404);
  assert.deepEqual(await answerOf(await post(2000, 2000)), [403, 'refused']);
  await assert.rejects(outcome, { code: 'refused' });
});

test('a URL takes one file, in order', async (t) => {
  const whole = await halfWay(t);
  assert.equal((await whole.post(2000, 2000)).status, 204);
  assert.equal((await whole.outcome).length, 4000);
  assert.deepEqual(await answerOf(await whole.post(0, 4000)), [404, 'unavailable']);

  for (const offset of [0, 3000, 'x']) {
    const { post, outcome } = await halfWay(t);
    assert.deepEqual(await answerOf(await post(offset, 1000)), [400, 'invalid-argument']);
    await assert.rejects(outcome);
  }
});

test('only pages of allowed origins may send', async (t) => {
  const listed = 'https://listed.example';
  const { page, url, post, outcome } = await halfWay(t, { origins: [listed] });
  const foreign = await post(2000, 2000, { Origin: 'https://other.example' });
  assert.deepEqual([foreign.status, foreign.headers.get('access-control-allow-origin')], [403, null]);
  const preflight = await page.fetch(url, { method: 'OPTIONS', headers: { Origin: listed } });
  assert.equal(preflight.headers.get('access-control-allow-origin'), listed);
  assert.equal((await page.fetch(url)).status, 405);
  assert.equal((await post(2000, 2000, { Origin: listed })).status, 204);
  assert.equal((await outcome).length, 4000);
});

test('a cancel from either side, or the end of the UI, fails the stream and is no error', async (t) => {
  for (const [end, code] of [
    [({ page, url }) => page.fetch(url, { method: 'DELETE' }), 'cancelled'],
    [({ upload }) => upload.clear(), 'cancelled'],
    [({ page }) => page.close(), 'refused'],
  ]) {
    const transfer = await halfWay(t);
    await end(transfer);
    await assert.rejects(transfer.outcome, { code });
    await transfer.page.idle();
    assert.equal(transfer.file.signal.reason.code, code);
    assert.deepEqual([transfer.app.errors, transfer.page.errors], [[], []]);
  }
  const { upload, post } = await halfWay(t);
  upload.clear();
  assert.deepEqual(await answerOf(await post(2000, 2000)), [410, 'cancelled']);
});

test('a connection that breaks in the middle of a piece fails the stream', async (t) => {
  const started = deferred();
  const upload = new Upload().receive((file) => (started.resolve(file), file.bytes()));
  const app = startApp(t, (ui) => ui.expose('it', upload));
  const handle = await (await open(t, (await app.listen()).endpoint)).subscribe('it');
  const url = await handle.call('begin', { name: 'a', type: '', size: 4000 });
  const sending = request(url, { method: 'POST', headers: { 'Content-Length': 4000 } }).on('error', () => {});
  sending.write(Buffer.alloc(2000));
  const { signal, stream } = await started;
  sending.destroy();
  await until(() => signal.aborted);
  assert.equal(stream.errored.code, 'cancelled');
  assert.deepEqual(app.errors, []);
});

test("the kit's signal cancels a file that the receiver is not reading", async (t) => {
  const started = deferred();
  const upload = new Upload().receive((file) => (started.resolve(file), new Promise(() => {})));
  const { handle } = await show(t, upload);
  const abort = new AbortController();
  const sending = handle.upload(new File([threePieces], 'a'), abort);
  const { signal, stream } = await started;
  await until(() => stream.writableNeedDrain);
  assert.ok(stream.readableLength + stream.writableLength < 1_000_000);
  abort.abort();
  await assert.rejects(sending, { name: 'AbortError' });
  assert.equal(signal.aborted, true);
});

test('a browser that falls silent loses its turn', async (t) => {
  const { upload } = collecting();
  const { page, handle } = await show(t, upload);
  const begin = () => handle.call('begin', { name: 'a', type: '', size: 1 });
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const urls = await Promise.all(Array.from({ length: 8 }, begin));
  await assert.rejects(begin(), { code: 'rate-limited' });
  t.mock.timers.tick(60_000);
  t.mock.timers.reset();
  assert.equal((await page.fetch(urls[0], { method: 'POST', body: 'x' })).status, 404);
  await handle.upload(new File(['x'], 'a'));
});

test("a receiver's LiitinError reaches the page, and any other exception only onError", async (t) => {
  const upload = new Upload();
  const { app, handle } = await show(t, upload);
  const send = () => handle.upload(new File([threePieces], 'a'));
  await assert.rejects(send(), { code: 'handler-failed' });
  assert.match(app.errors.pop().message, /no receiver/);

  upload.receive(() => Promise.reject(new LiitinError('full', 'The album is full.')));
  await assert.rejects(send(), { code: 'full', message: 'The album is full.' });
  assert.deepEqual(app.errors, []);

  upload.receive(async (file) => {
    await file.bytes();
    throw new Error('secret');
  });
  await assert.rejects(send(), ({ code, message }) => code === 'handler-failed' && !/secret/.test(message));
  assert.deepEqual(app.errors.map(String), ['Error: secret']);
  assert.throws(() => upload.receive('x'), /takes a function/);
});

test('a receiver may read nothing, stop early, or detach the component when it has read all', async (t) => {
  const upload = new Upload();
  const layout = new VerticalLayout().add(upload);
  const { app, handle } = await show(t, layout);
  const [sender] = handle.children;
  for (const receiver of [
    () => {},
    async ({ stream }) => {
      for await (const chunk of stream) if (chunk) break;
    },
    async (file) => (await file.bytes(), layout.clear()),
  ]) {
    upload.receive(receiver);
    await sender.upload(new File([threePieces], 'a'));
  }
  assert.deepEqual([handle.children, app.errors], [[], []]);
});

test('the kit fetches a resource from an app that does not listen', async (t) => {
  const label = new Label();
  label.text = label.resource('rows.csv', 'a,b', { download: true });
  const { page, handle } = await show(t, label, { path: '/live' });
  assert.equal(await (await page.fetch(handle.state.text)).text(), 'a,b');
});
