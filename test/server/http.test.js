import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { promisify } from 'node:util';
import express from 'express';
import fastify from 'fastify';
import { Label, VerticalLayout } from 'liitin/server';
import { WebSocket, WebSocketServer } from 'ws';
import { open, startApp } from '../support/app.js';
import { deferred } from '../support/until.js';

const hello = (ui) => ui.expose('it', new Label({ text: 'hello' }));
const originOf = (server) => `http://127.0.0.1:${server.address().port}`;

/** Unlike fetch, this leaves the path and the headers as they are. */
async function send(url, path, { body, ...options } = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(body), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const hosts = {
  async http() {
    const server = createServer(async (request, response) => response.end(`own ${await text(request)}`));
    return [server, () => once(server.listen(0, '127.0.0.1'), 'listening')];
  },
  async express() {
    const server = express()
      .post('/api', express.text({ type: () => true }), ({ body }, response) => response.send(`own ${body}`))
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
    return [server, () => {}];
  },
  async fastify() {
    const host = fastify().post('/api', async ({ body }) => `own ${body}`);
    return [host.server, () => host.listen({ port: 0, host: '127.0.0.1' })];
  },
};

for (const [name, create] of Object.entries(hosts)) {
  test(`attached to ${name}, it leaves the routes and WebSockets as they were`, async (t) => {
    const [server, listen] = await create();
    const app = startApp(t, hello).attach(server);
    await listen();
    t.after(() => server.close());
    const url = originOf(server);
    const post = async (headers) =>
      (
        await send(url, '/api', {
          method: 'POST',
          body: 'x',
          headers: { 'content-type': 'text/plain', ...headers },
        })
      ).body;
    assert.equal(await post(), 'own x');
    assert.equal(await post({ connection: 'Upgrade, close', upgrade: 'h2c' }), 'own x');

    // With no path, this one would take every upgrade.
    new WebSocketServer({ server }).on('connection', (socket) =>
      socket.on('message', (data) => socket.send(data)),
    );
    const other = new WebSocket(`${url}/chat`);
    await once(other, 'open');
    const page = await open(t, `${url}/liitin`);
    assert.equal((await page.subscribe('it')).state.text, 'hello');
    await page.close();
    await app.close();
    other.send('still here');
    assert.equal(String((await once(other, 'message'))[0]), 'still here');
    assert.equal(await post(), 'own x');
    other.terminate();
  });
}

test('attach says what to pass if given an Express app', (t) => {
  assert.throws(() => startApp(t, hello).attach(express()), /what Express's listen\(\) returns/);
});

test('listen binds loopback, under the given path', async (t) => {
  const { url, endpoint } = await startApp(t, hello, { path: '/live/ui/' }).listen();
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+$/);
  assert.equal(endpoint, `${url}/live/ui`);
  assert.equal((await (await open(t, endpoint)).subscribe('it')).state.text, 'hello');
  await assert.rejects(startApp(t, hello).listen({ port: Number(new URL(url).port) }), {
    code: 'EADDRINUSE',
  });
});

test('close leaves no handle open, with pages of every kind connected', async () => {
  const script = `
    import { createApp } from 'liitin/server';
    import { openUi } from 'liitin/testing';
    import { io } from 'socket.io-client';
    const app = createApp({ ui() {} });
    const { url } = await app.listen();
    await openUi(app);
    await fetch(url + '/liitin/client.js');
    await fetch(url + '/liitin/socket.io/?EIO=4&transport=polling');
    for (const transport of ['polling', 'websocket']) {
      const auth = { version: 1, received: 0, issued: 0 };
      const socket = io(url, { path: '/liitin/socket.io', transports: [transport], auth, reconnection: false, forceNew: true });
      await new Promise((resolve) => socket.on('welcome', resolve));
    }
    await app.close();
    console.log(app.stats().uis);`;
  // Less than any of the transport's own time-outs, which would otherwise end the process too.
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    timeout: 9000,
  });
  assert.equal(stdout, '0\n');
});

test('client.js is compressed and revalidated, and its chunks are cached for good', async (t) => {
  const { url } = await startApp(t, hello).listen();
  const plain = await send(url, '/liitin/client.js?v=2');
  assert.deepEqual(
    [plain.headers['cache-control'], plain.headers['content-encoding']],
    ['no-cache', undefined],
  );
  assert.match(plain.headers['content-type'], /^text\/javascript/);
  assert.equal(
    (await send(url, '/liitin/client.js', { headers: { 'if-none-match': plain.headers.etag } })).status,
    304,
  );
  const chunk = `/liitin/${plain.body.match(/chunks\/[\w-]+\.js/)}`;
  for (const [accepted, encoding] of [
    ['gzip, br', 'br'],
    ['gzip, br;q=0', 'gzip'],
  ]) {
    const response = await fetch(url + chunk, { headers: { 'accept-encoding': accepted } });
    assert.equal(response.headers.get('content-encoding'), encoding);
    assert.match(response.headers.get('cache-control'), /max-age=31536000, immutable/);
    assert.equal(await response.text(), (await send(url, chunk)).body);
  }
});

test('served folders give their files, and nothing outside them', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'liitin-'));
  t.after(() => rm(folder, { recursive: true }));
  const pages = join(folder, 'public');
  await mkdir(join(pages, 'a b'), { recursive: true });
  for (const file of ['secret.txt', 'public-secret.txt', 'public/.env'])
    await writeFile(join(folder, file), 'secret');
  for (const file of ['index.html', 'a b/index.html', 'client.js']) await writeFile(join(pages, file), file);
  await symlink(join(folder, 'secret.txt'), join(pages, 'link.txt'));
  await symlink(folder, join(pages, 'up'));
  const { url } = await startApp(t, hello, { static: pages, bundle: pages }).listen();

  assert.equal((await send(url, '/?x=1')).body, 'index.html');
  assert.equal(await (await fetch(`${url}/a b`)).text(), 'a b/index.html');
  assert.equal((await send(url, '/liitin/client.js')).body, 'client.js');
  const escapes = [
    '/../secret.txt',
    '/%2e%2e/secret.txt',
    '/..%2fsecret.txt',
    '/..%5csecret.txt',
    '/../public-secret.txt',
    '/link.txt',
    '/up/secret.txt',
    '/.env',
    '/%00',
    '/%',
    `/${folder}/secret.txt`,
  ];
  for (const path of escapes.flatMap((escape) => [escape, `/liitin${escape}`]))
    assert.equal((await send(url, path)).status, 404, path);
});

test('a resource is served while its component is attached', async (t) => {
  const [layout, label] = [new VerticalLayout(), new Label()];
  label.text = label.resource('naïve "report".csv', 'a,b', { download: true });
  const app = startApp(t, (ui) => ui.expose('it', layout.add(label)), { path: '/elsewhere' });
  const { endpoint } = await app.listen();
  const url = (await (await open(t, endpoint)).subscribe('it')).children[0].state.text;

  const response = await fetch(url);
  assert.equal(await response.text(), 'a,b');
  assert.match(response.headers.get('content-type'), /^text\/csv/);
  assert.equal(
    response.headers.get('content-disposition'),
    "attachment; filename*=UTF-8''na%C3%AFve%20%22report%22.csv",
  );
  assert.match(response.headers.get('content-security-policy'), /^sandbox/);

  const first = label.resource('a.bin', Uint8Array.of(1));
  const second = label.resource('a.bin', () => Readable.from(['x', 'y']));
  const single = label.resource('b.txt', Readable.from(['z']));
  const results = [];
  for (const each of [first, second, second, single, single])
    results.push(await fetch(each).then((r) => (r.ok ? r.text() : r.status)));
  assert.deepEqual(results, [404, 'xy', 'xy', 'z', 410]);

  layout.remove(label);
  assert.equal((await fetch(url)).status, 404);
});

test("a resource's failure is reported and visible, and a detach stops its stream", async (t) => {
  const [layout, label, stopped] = [new VerticalLayout(), new Label(), deferred()];
  const app = startApp(t, (ui) => ui.expose('it', layout.add(label)));
  await open(t, (await app.listen()).endpoint);
  const failing = await fetch(label.resource('a.txt', () => JSON.parse('secret')));
  assert.deepEqual(
    [failing.status, await failing.text(), app.errors.length],
    [500, 'Internal Server Error', 1],
  );

  const stream = new Readable({ read() {} }).on('close', stopped.resolve);
  stream.push('start');
  const endless = await fetch(label.resource('b.txt', stream));
  layout.remove(label);
  await assert.rejects(endless.text());
  await stopped;
  assert.equal(app.errors.length, 1);
});
