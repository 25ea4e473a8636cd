import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import timers from 'node:timers';
import fastify from 'fastify';
import { Label, TextField } from 'liitin/server';
import { WebSocket } from 'ws';
import { open, Probe, startApp } from '../support/app.js';
import { startProxy } from '../support/proxy.js';
import { rawClient } from '../support/raw.js';
import { deferred, until } from '../support/until.js';

const HANDSHAKE = '/socket.io/?EIO=4&transport=';
const hello = `40${JSON.stringify({ version: 1, received: 0, issued: 0 })}`;

async function overPolling(t, component) {
  const server = createServer();
  const app = startApp(t, (ui) => ui.expose('it', component)).attach(server);
  // Upgrades now arrive as plain requests, as through a proxy that does not know of them.
  server.removeAllListeners('upgrade');
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy = await startProxy(`http://127.0.0.1:${server.address().port}`);
  const page = await open(t, proxy.endpoint);
  t.after(() => (server.close().closeAllConnections(), proxy.close()));
  return { app, proxy, page, handle: await page.subscribe('it') };
}

test('over polling, a paste just under messageBytes arrives, and one just over is refused', async (t) => {
  const field = new TextField();
  const { handle } = await overPolling(t, field);
  const fits = '😀'.repeat((2 ** 20 - 100) / 4);
  await handle.setValue(fits);
  await assert.rejects(handle.setValue(fits + '😀'.repeat(25)), { code: 'too-large' });
  assert.ok(field.value === fits);
});

test('over polling, a state of 10 MB arrives whole through cuts', async (t) => {
  const probe = new Probe();
  const { app, proxy, page, handle } = await overPolling(t, probe);
  probe.data = '😀"\n€'.repeat(1e6);
  for (let cuts = 0; cuts < 3; cuts++) {
    await until(() => page.status === 'live' && proxy.cut());
    await until(() => page.status === 'offline' || !proxy.cut());
  }
  await page.idle();
  assert.ok(handle.state.data === probe.data);
  assert.equal(app.uis.length, 1);
});

test('one connection gets one UI, however many hellos it sends at once', async (t) => {
  const app = startApp(t, () => {});
  const url = `${(await app.listen()).endpoint}${HANDSHAKE}polling`;
  const { sid } = JSON.parse((await (await fetch(url)).text()).slice(1));
  await fetch(`${url}&sid=${sid}`, { method: 'POST', body: Array(50).fill(hello).join('\x1e') });
  assert.equal((await fetch(`${url}&sid=${sid}`)).status, 400);
  assert.ok(app.uis.length <= 1);
});

test('a client that asks for other namespaces and reads nothing loses its link', async (t) => {
  const app = startApp(t, () => {}, { limits: { backlogBytes: 1 << 20 } });
  const socket = new WebSocket(`${(await app.listen()).endpoint}${HANDSHAKE}websocket`);
  t.after(() => socket.terminate());
  await once(socket, 'open');
  socket.send(hello);
  await until(() => app.stats().uis);
  socket.pause();
  // A refusal that repeated the name would pile up.
  for (let sent = 0; sent < 200 && app.stats().uis; sent++) {
    await new Promise((resolve) => socket.send(`40/${'x'.repeat(500_000)},`, resolve));
    await new Promise(setImmediate);
  }
  assert.equal(app.stats().uis, 0);
});

test('a subscription in the hello is answered with the welcome, and is not made twice', async (t) => {
  let made = 0;
  const app = startApp(t, (ui) => ui.expose('it', () => new Label({ text: `Number ${++made}` })));
  const first = [[4, 1, 'it']];
  const raw = await rawClient(t, (await app.listen()).url, { issued: 1, first });
  assert.deepEqual([await raw.reply(1), raw.welcome.received], [[2, 1, 1], 1]);
  raw.send(...first);
  await raw.ask([8, 2]);
  assert.equal(made, 1);
});

test('a hello may carry nothing but subscriptions', async (t) => {
  const app = startApp(t, () => {});
  const raw = await rawClient(t, (await app.listen()).url, { first: [[1, 1, 1, 'add']] });
  assert.deepEqual([raw.goodbye.failure[0], app.uis], ['invalid-argument', []]);
});

for (const start of ['websocket', 'polling']) {
  test(`a message that is still arriving answers pings until it stalls, on a link that began as ${start}`, async (t) => {
    const [set, clear] = ['setTimeout', 'clearTimeout'].map((name) => t.mock.method(timers, name).mock);
    const heartbeats = () => set.calls.filter(({ arguments: [, delay] }) => delay === 15_000);
    const wires = [];
    const server = createServer().on('connection', (wire) => wires.push(wire));
    startApp(t, () => {}).attach(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    t.after(() => server.close().closeAllConnections());
    const url = `http://127.0.0.1:${server.address().port}/liitin${HANDSHAKE}`;

    const { sid } = start === 'polling' && JSON.parse((await (await fetch(url + start)).text()).slice(1));
    const socket = new WebSocket(`${url}websocket${sid ? `&sid=${sid}` : ''}`);
    t.after(() => socket.terminate());
    const heard = [];
    await once(
      socket.on('message', (data) => heard.push(String(data))),
      'open',
    );
    for (const packet of [...(sid ? ['2probe', '5'] : []), hello]) socket.send(packet);
    await until(() => heard.some((packet) => packet.includes('welcome')));

    const [ping] = heartbeats()[0].arguments;
    async function awaitsPong() {
      ping();
      const deadline = heartbeats().at(-1).result;
      await new Promise(setImmediate);
      return !clear.calls.some(({ arguments: [timer] }) => timer === deadline);
    }
    for (let piece = 0; piece < 3; piece++) {
      const { bytesRead } = wires.at(-1);
      socket.send('4', { fin: false });
      await until(() => wires.at(-1).bytesRead > bytesRead);
      assert.equal(await awaitsPong(), false);
    }
    assert.equal(await awaitsPong(), true);
  });
}

test('many downloads from one component at once are not warned of as a leak', async (t) => {
  const warn = t.mock.method(process, 'emitWarning');
  const [label, all] = [new Label(), deferred()];
  await open(t, (await startApp(t, (ui) => ui.expose('it', label)).listen()).endpoint);
  let started = 0;
  const url = label.resource('a.txt', () => (++started === 20 && all.resolve('a'), all));
  const texts = await Promise.all(Array.from({ length: 20 }, async () => (await fetch(url)).text()));
  assert.deepEqual([texts.join(''), warn.mock.callCount()], ['a'.repeat(20), 0]);
});

test('Fastify can close with a page open, if it closes the app first', async (t) => {
  const host = fastify();
  const app = startApp(t, () => {}).attach(host.server);
  host.addHook('preClose', () => app.close());
  const page = await open(t, `${await host.listen({ port: 0, host: '127.0.0.1' })}/liitin`);
  await host.close();
  await until(() => page.status === 'offline');
});
