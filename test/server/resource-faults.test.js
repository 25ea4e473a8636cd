import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs, { createReadStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { Label, VerticalLayout } from 'liitin/server';
import { open, startApp } from '../support/app.js';
import { deferred, until } from '../support/until.js';

async function start(t, label = new Label()) {
  const layout = new VerticalLayout().add(label);
  const app = startApp(t, (ui) => ui.expose('it', layout));
  const page = await open(t, (await app.listen()).endpoint);
  return { app, page, layout, label, messages: () => app.errors.map(({ message }) => message) };
}

/** Each makes a stream that gives `chunks` and then waits. It can be failed, and tells whether it was closed. */
const kinds = {
  "Node's stream"(...chunks) {
    const stream = new Readable({ read() {} });
    for (const chunk of chunks) stream.push(chunk);
    return { stream, fail: (error) => stream.destroy(error), isClosed: () => stream.destroyed };
  },
  'a web stream'(...chunks) {
    let controller, closed;
    const stream = new ReadableStream({ start: (own) => (controller = own), cancel: () => (closed = true) });
    for (const chunk of chunks) controller.enqueue(chunk);
    return { stream, fail: (error) => controller.error(error), isClosed: () => closed };
  },
  'an iterator'(...chunks) {
    const next = deferred();
    let closed;
    const stream = {
      [Symbol.asyncIterator]: () => stream,
      next: async () => (chunks.length ? { value: chunks.shift() } : next),
      return: async () => ({ done: (closed = true) }),
    };
    return { stream, fail: next.reject, isClosed: () => closed };
  },
};

for (const [kind, make] of Object.entries(kinds)) {
  if (kind !== 'an iterator') {
    test(`${kind} that fails before it is downloaded goes to onError, once`, async (t) => {
      const { label, messages } = await start(t);
      const { stream, fail } = make('begun');
      const url = label.resource('a.txt', stream);
      fail(new Error('broken'));
      await until(() => messages().length);
      assert.equal((await fetch(url)).status, 500);
      assert.deepEqual(messages(), ['broken']);
    });
  }

  test(`${kind} that fails half way breaks the download, even with an AbortError`, async (t) => {
    const { label, messages } = await start(t);
    for (const error of [new Error('broken'), new DOMException('upstream gave up', 'AbortError')]) {
      const { stream, fail } = make('begun');
      const response = await fetch(label.resource('a.txt', () => stream));
      fail(error);
      await assert.rejects(response.text());
    }
    assert.deepEqual(messages(), ['broken', 'upstream gave up']);
  });

  test(`${kind} is closed when it is replaced, when the browser leaves, and with its UI`, async (t) => {
    const { page, layout, label, messages } = await start(t);
    const [replaced, left, unread, detached] = [make(), make('begun'), make(), make()];
    label.resource('a.txt', replaced.stream);
    await (await fetch(label.resource('a.txt', left.stream))).body.cancel();
    await until(() => replaced.isClosed() && left.isClosed());

    const other = new Label();
    other.resource('b.txt', detached.stream);
    layout.add(other).remove(other);
    label.resource('a.txt', unread.stream);
    label.resource('a.txt', unread.stream);
    assert.ok(!unread.isClosed() && !detached.isClosed());
    await page.close();
    await until(() => unread.isClosed() && detached.isClosed());
    assert.deepEqual(messages(), []);
  });

  test(`${kind} that a function returns after its component has left is closed, and not sent`, async (t) => {
    const { layout, label, messages } = await start(t);
    const [called, late, { stream, isClosed }] = [deferred(), deferred(), make('secret')];
    const response = fetch(label.resource('a.txt', () => (called.resolve(), late)));
    await called;
    layout.remove(label);
    assert.equal((await response).status, 404);
    late.resolve(stream);
    await until(isClosed);
    assert.deepEqual(messages(), []);
  });
}

test('a file that is missing before its component has a UI goes to the onError of that UI', async (t) => {
  const [label, stream] = [new Label(), createReadStream(new URL('no-such-file', import.meta.url))];
  label.resource('a.txt', stream);
  await until(() => stream.closed);
  const { app } = await start(t, label);
  assert.deepEqual(
    app.errors.map(({ code }) => code),
    ['ENOENT'],
  );
});

test('a stream outlasts a detach, and is closed when its component is garbage', async (t) => {
  const { layout, label } = await start(t);
  const url = label.resource('a.txt', Readable.from(['kept']));
  layout.remove(label).add(label);
  assert.equal(await (await fetch(url)).text(), 'kept');

  const stream = createReadStream(fileURLToPath(import.meta.url));
  new Label().resource('a.txt', stream);
  await until(() => (globalThis.gc(), stream.destroyed));
});

test('text that a function returns after its component has left is not sent', async (t) => {
  const { layout, label } = await start(t);
  const response = await fetch(label.resource('a.txt', async () => (layout.remove(label), 'secret')));
  assert.equal(response.status, 404);
});

test('what fails before its first byte is answered with 500, and reported', async (t) => {
  const { app, label } = await start(t);
  const used = Readable.from(['once']);
  await used.toArray();
  for (const [source, message] of [
    [() => new Readable({ read() {} }).destroy(new Error('at once')), /at once/],
    [async () => new Readable({ read() {} }).destroy(new Error('at once')), /at once/],
    [() => new Readable({ read() {} }).destroy(), /Premature close/],
    [() => Promise.reject(new DOMException('gave up', 'AbortError')), /gave up/],
    [() => Readable.from([{ row: 1 }]), /type object. Give text or bytes/],
    [() => used, /has been read/],
  ]) {
    assert.equal((await fetch(label.resource('a.txt', source))).status, 500, String(source));
    assert.match(app.errors.pop().message, message);
    assert.deepEqual(app.errors, []);
  }
});

test("a listener on a download's signal that fails goes to onError", async (t) => {
  const { label, messages } = await start(t);
  const source = ({ signal }) => {
    const removed = () => assert.fail('removed');
    signal.addEventListener('abort', removed);
    signal.removeEventListener('abort', removed);
    signal.addEventListener('abort', () => assert.fail('thrown'));
    signal.addEventListener('abort', { handleEvent: async () => assert.fail('rejected') });
    signal.onabort = () => assert.fail('assigned');
    return 'text';
  };
  await fetch(label.resource('a.txt', source));
  await until(() => messages().length >= 3);
  assert.deepEqual(messages().sort(), ['assigned', 'rejected', 'thrown']);
});

test('over HTTP/1.0, where a close ends the body, a broken download is reset', async (t) => {
  const { label } = await start(t);
  const { stream, fail } = kinds["Node's stream"]('begun');
  const { port, pathname } = new URL(label.resource('a.txt', stream));
  const socket = connect(port, '127.0.0.1');
  socket.write(`GET ${pathname} HTTP/1.0\r\n\r\n`);
  await once(socket, 'data');
  fail(new Error('broken'));
  await assert.rejects(once(socket.resume(), 'end'), { code: 'ECONNRESET' });
});

test('requests that one connection sends ahead are served one at a time, and end with it', async (t) => {
  const { label } = await start(t);
  const streams = [];
  const source = () => streams[streams.push(kinds["Node's stream"]('begun')) - 1].stream;
  const { port, pathname } = new URL(label.resource('a.txt', source));
  const requests = (count) => `GET ${pathname} HTTP/1.1\r\nHost: localhost\r\n\r\n`.repeat(count);
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  socket.write(requests(100));
  await once(socket, 'data');
  assert.equal(streams.length, 1);
  streams[0].stream.push(null);
  await until(() => streams.length === 2);

  socket.write(requests(500));
  await until(() => socket.closed && streams[1].isClosed());
  assert.equal(streams.length, 2);
});

test('a static file whose disk fails half way breaks its download, and goes to onError', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'liitin-'));
  t.after(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'a.txt'), 'begun and ended');
  const app = startApp(t, () => {}, { static: folder });
  const { url } = await app.listen();
  const { stream, fail } = kinds["Node's stream"]('begun');
  t.mock.method(fs, 'createReadStream', () => stream, { times: 1 });
  const response = await fetch(`${url}/a.txt`);
  fail(new Error('EIO'));
  await assert.rejects(response.text());
  assert.deepEqual(
    app.errors.map(({ message }) => message),
    ['EIO'],
  );
  const beyond = await fetch(`${url}/a.txt`, { headers: { Range: 'bytes=99-' } });
  assert.deepEqual([beyond.status, beyond.headers.get('content-range')], [416, 'bytes */15']);
});
