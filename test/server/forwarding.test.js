import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { redisStore } from 'liitin/redis';
import { JavaScriptComponent, Label, LiitinError, memoryStore, Upload } from 'liitin/server';
import { open, startApp } from '../support/app.js';
import { needs, scratchFolder } from '../support/programs.js';
import { startProxy } from '../support/proxy.js';
import { startRedis } from '../support/redis.js';
import { deferred, until } from '../support/until.js';

/** A page whose socket goes to `owner`, and whose later requests go to `other`. */
async function split(t, ui, { store = memoryStore(), ...ownerOptions } = {}) {
  const [owner, other] = [startApp(t, ui, { store, ...ownerOptions }), startApp(t, ui, { store })];
  const addresses = [await owner.listen(), await other.listen()];
  for (const app of [owner, other]) await until(async () => (await app.gateway.directory.peers()).length);
  const proxy = await startProxy(addresses[0].url);
  t.after(proxy.close);
  const page = await open(t, proxy.endpoint);
  proxy.retarget(addresses[1].url);
  return { owner, other, proxy, it: await page.subscribe('it') };
}

/** A UI with a label whose text is the URL of this resource, made before the label is attached. */
const linking = (source) => (ui) => {
  const label = new Label();
  label.text = label.resource('a.txt', source);
  ui.expose('it', label);
};

/** A server that notes the headers of each request. */
async function bystander(t) {
  const heard = [];
  const server = createServer(({ headers }, response) => (heard.push(headers), response.end('bystander')));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return { heard, url: `http://127.0.0.1:${server.address().port}` };
}

test('an upload and a download reach their owner through another node', async (t) => {
  const content = randomBytes(5_000_000);
  const { it, owner, other } = await split(t, (ui) => {
    const upload = ui.expose('it', new Upload({ maxBytes: 1e7 }));
    upload.receive(async (file) => (upload.caption = upload.resource('copy.bin', await file.bytes())));
  });
  await it.upload(new File([content], 'a.bin'));
  const response = await fetch(it.state.caption);
  assert.ok(content.equals(Buffer.from(await response.arrayBuffer())));
  assert.deepEqual(
    [response.headers.get('x-content-type-options'), owner.errors, other.errors],
    ['nosniff', [], []],
  );
});

test("an upload that is refused half way gets its owner's reason", async (t) => {
  const { it } = await split(t, (ui) =>
    ui.expose('it', new Upload({ maxBytes: 1e7 })).receive(() => {
      throw new LiitinError('full', 'There is no room.');
    }),
  );
  for (let attempt = 0; attempt < 10; attempt++)
    await assert.rejects(it.upload(new File([new Uint8Array(5_000_000)], 'a.bin')), { code: 'full' });
});

test('a browser that leaves stops the source, and a source that fails breaks the download', async (t) => {
  const [signals, failure] = [[], deferred()];
  const { it } = await split(
    t,
    linking(async function* ({ signal }) {
      signals.push(signal);
      yield 'first';
      await failure;
    }),
  );
  await (await fetch(it.state.text)).body.cancel();
  await until(() => signals[0].aborted);
  const response = await fetch(it.state.text);
  failure.reject(new Error('Halfway.'));
  await assert.rejects(response.text());
});

test('a download that breaks on its owner is reset over HTTP/1.0, where a close would end it', async (t) => {
  const failure = deferred();
  const source = async function* () {
    yield 'begun';
    await failure;
  };
  const { it, other } = await split(t, linking(source));
  const { pathname } = new URL(it.state.text);
  const socket = connect(new URL(other.address.url).port, '127.0.0.1');
  socket.write(`GET ${pathname} HTTP/1.0\r\n\r\n`);
  await once(socket, 'data');
  failure.reject(new Error('broken'));
  await assert.rejects(once(socket.resume(), 'end'), { code: 'ECONNRESET' });
});

test('only the store says where a node is, and no credential goes there', async (t) => {
  const [listed, named] = [await bystander(t), await bystander(t)];
  const { it, proxy } = await split(t, linking('text'), { nodeUrl: listed.url });
  const { host } = new URL(named.url);
  const get = async (url, more) => {
    const headers = { host, 'x-forwarded-host': host, cookie: 'a=b', authorization: 'Bearer c', ...more };
    const [response] = await once(request(url, { headers }).end(), 'response');
    return response.resume().statusCode;
  };
  const statuses = [
    await get(it.state.text),
    await get(it.state.text, { 'liitin-forwarded': '1' }),
    await get(`${proxy.endpoint}/resource/${host}/a.txt`),
    await get(`${proxy.endpoint}/upload/${'A'.repeat(32)}`),
  ];
  assert.deepEqual([statuses, named.heard], [[200, 404, 404, 404], []]);
  assert.deepEqual(
    listed.heard.map(({ cookie, authorization }) => [cookie, authorization]),
    [[undefined, undefined]],
  );
});

test('a node that is gone gets a clear answer', async (t) => {
  const gone = await startProxy('http://127.0.0.1:1');
  t.after(gone.close);
  gone.goOffline();
  const { it } = await split(t, linking('text'), { nodeUrl: gone.url });
  const response = await fetch(it.state.text);
  assert.deepEqual(
    [response.status, await response.text()],
    [502, 'The node that gave out this URL is gone. Try again from the page.'],
  );
});

test("a node borrows the scripts and chunks that only another node's build has", async (t) => {
  const bundle = scratchFolder(t);
  mkdirSync(join(bundle, 'chunks'));
  for (const file of ['client.js', 'chunks/new-1.js', 'widget.js', 'secret.js'])
    writeFileSync(join(bundle, file), `// ${file}`);
  const scripts = [pathToFileURL(join(bundle, 'widget.js'))];
  const { it, proxy } = await split(
    t,
    (ui) => ui.expose('it', new JavaScriptComponent({ init: 'widget', scripts })),
    { bundle },
  );
  const [script] = JSON.stringify(it.state).match(/asset\/[^"]+/);
  const get = async (path) => (await fetch(`${proxy.endpoint}/${path}`)).text();
  assert.deepEqual(
    await Promise.all(
      [script, 'chunks/new-1.js', script.replace('widget', 'secret'), 'chunks/none.js'].map(get),
    ),
    ['// widget.js', '// chunks/new-1.js', 'Not Found', 'Not Found'],
  );
});

test(
  'nodes find each other through Redis, and still do while it is down',
  needs('redis-server'),
  async (t) => {
    const redis = await startRedis(t);
    const { it, owner } = await split(t, linking('text'), { store: redisStore({ url: redis.url }) });
    await redis.stop();
    assert.equal(await (await fetch(it.state.text)).text(), 'text');
    await redis.start();
    await until(async () => (await redis.call('HLEN', 'liitin:nodes')) === 2);
    await owner.close();
    await until(async () => (await redis.call('HLEN', 'liitin:nodes')) === 1);
  },
);
