import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Label, TextField } from 'liitin/server';
import { openUi } from 'liitin/testing';
import { open, Probe, show, startApp } from '../support/app.js';
import { startProxy } from '../support/proxy.js';
import { rawClient } from '../support/raw.js';
import { until } from '../support/until.js';

const nested = (depth) => (depth ? [nested(depth - 1)] : 0);
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

async function overSocket(t, component, limits) {
  const app = startApp(t, (ui) => ui.expose('it', app.uis.length > 1 ? new Probe() : component), { limits });
  const { url } = await app.listen();
  const proxy = await startProxy(url);
  const page = await open(t, proxy.endpoint);
  t.after(proxy.close);
  return { app, url, proxy, page, handle: await page.subscribe('it') };
}

test('messageBytes refuses one large call, counts bytes, and splits a large burst', async (t) => {
  const { proxy, handle } = await overSocket(t, new Probe(), { messageBytes: 10_000 });
  await assert.rejects(handle.call('echo', '€'.repeat(4000)), {
    code: 'too-large',
    message: /limits.messageBytes/,
  });
  const burst = times(20, (index) => `${index}`.padEnd(9000));
  assert.deepEqual(await Promise.all(burst.map((text) => handle.call('echo', text))), burst);
  assert.equal(proxy.arrivals.length, 1);
});

test('a client that ignores messageBytes loses its link', async (t) => {
  const { url } = await overSocket(t, new Probe(), { messageBytes: 10_000 });
  const raw = await rawClient(t, url);
  raw.send([4, 1, 'x'.repeat(20_000)]);
  await until(() => raw.closed);
  assert.deepEqual(raw.operations, []);
});

test('depth is exact, and any depth is safe', async (t) => {
  const { url, handle } = await overSocket(t, new Probe());
  assert.deepEqual(await handle.call('echo', nested(64)), nested(64));
  await assert.rejects(handle.call('echo', nested(65)), { code: 'too-large', message: /limits.depth, 64/ });
  const raw = await rawClient(t, url);
  raw.sendText(`[[4,1,"it"]]`);
  await raw.reply(1);
  raw.sendText(`[[1,2,1,"echo",${'['.repeat(1e5)}${']'.repeat(1e5)}]]`);
  assert.equal((await raw.reply(2))[2], 'too-large');
});

test('calls past callsPerSecond are refused, and later ones run', async (t) => {
  const { handle } = await show(t, new Probe(), { limits: { callsPerSecond: 10 } });
  const outcomes = await Promise.all(
    times(50, () =>
      handle.call('add', { step: 1 }).then(
        () => 'ran',
        ({ code }) => code,
      ),
    ),
  );
  assert.deepEqual([outcomes.slice(0, 10), outcomes.at(-1)], [times(10, () => 'ran'), 'rate-limited']);
  assert.equal(handle.state.count, outcomes.filter((outcome) => outcome === 'ran').length);
  await until(() => handle.call('echo', true).catch(() => false));
});

test('edits past the rate wait, and the call after them sees the last', async (t) => {
  const field = new TextField();
  const { handle } = await show(t, field, { limits: { callsPerSecond: 50 } });
  field.on('enter', () => (field.caption = field.value));
  await Promise.all([...times(60, (index) => handle.setValue(`${index}`)), handle.emit('enter')]);
  assert.equal(field.caption, '59');
});

test('replay after a reconnect is paced, not refused', async (t) => {
  const seen = [];
  const { page, handle } = await show(t, new Probe({}, (index) => void seen.push(index)), {
    limits: { callsPerSecond: 200 },
  });
  page.client.pause();
  const calls = times(260, (index) => handle.call('run', index));
  page.client.start();
  await calls[0];
  assert.ok(seen.length < 260);
  await Promise.all(calls);
  await handle.call('run', 260);
  assert.deepEqual(seen, times(261, Number));
});

test('subscriptions and uis are refused past their limits, until there is room', async (t) => {
  const app = startApp(t, (ui) => ui.expose('it', () => new Label()), {
    limits: { subscriptions: 2, uis: 1 },
  });
  const page = await open(t, app);
  const [first] = [await page.subscribe('it'), await page.subscribe('it')];
  await assert.rejects(page.subscribe('it'), { code: 'rate-limited', message: /limits.subscriptions/ });
  await page.unsubscribe(first);
  await page.subscribe('it');
  await assert.rejects(openUi(app), { code: 'rate-limited', message: /limits.uis/ });
  page.client.start();
  await page.idle();
  await page.close();
  await open(t, app);
});

test('a state of 10 MB arrives whole, through a cut, with a backlog limit far below it', async (t) => {
  const probe = new Probe();
  const { app, proxy, page, handle } = await overSocket(t, probe, { backlogBytes: 100_000 });
  probe.data = '"😀\\'.repeat(2_000_000);
  await until(() => app.gateway.sessions.values().next().value.outbox.channel.inFlight > 20_000);
  proxy.cut();
  await page.idle();
  assert.ok(handle.state.data === probe.data);
  assert.equal(app.uis.length, 1);
});

function memory() {
  // The first collection only marks buffers as dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

test('a client that stops reading cannot grow the memory past backlogBytes, and catches up', async (t) => {
  const probe = new Probe();
  const backlogBytes = 4 << 20;
  const { proxy, page, handle } = await overSocket(t, probe, { backlogBytes });
  proxy.stall();
  const before = memory();
  let growth = 0;
  // 100 MB of patches.
  for (let round = 0; round < 2000; round++) {
    probe.items.splice(0, 1, Buffer.alloc(50_000, `${round} `).toString());
    await new Promise(setImmediate);
    if (round % 50 === 0) growth = Math.max(growth, memory() - before);
  }
  assert.ok(growth < backlogBytes, `grew by ${growth} bytes`);
  proxy.cut();
  await page.idle();
  assert.ok(handle.state.items[0] === probe.items[0]);
});

test('a client that acknowledges what it has not read loses its link', async (t) => {
  const probe = new Probe();
  const app = startApp(t, (ui) => ui.expose('it', probe), { limits: { backlogBytes: 1 << 20 } });
  const proxy = await startProxy((await app.listen()).url);
  t.after(proxy.close);
  const raw = await rawClient(t, proxy.url);
  await raw.ask([4, 1, 'it']);
  proxy.stall();
  const { channel } = app.gateway.sessions.values().next().value.outbox;
  await until(() => {
    probe.data = `${Math.random()}`.padEnd(400_000);
    raw.socket.emit('m', 0, 1e9);
    return !channel.isOpen;
  });
});

test('if calls alone fill the backlog the UI ends, and the page gets a new one', async (t) => {
  const probe = new Probe();
  const { app, proxy, page } = await overSocket(t, probe, { backlogBytes: 50_000 });
  proxy.goOffline();
  const outcomes = await Promise.allSettled(times(100, () => probe.client.nag('x'.repeat(1000))));
  assert.ok(outcomes.every(({ status }) => status === 'rejected'));
  assert.deepEqual([app.errors.map(({ code }) => code), app.stats().uis], [['too-large'], 0]);
  proxy.goOnline();
  await page.idle();
  assert.equal(app.uis.length, 2);
});

test('calls that wait for a first render are refused past the backlog, and the UI goes on', async (t) => {
  const probe = new Probe({ hidden: true });
  const { app } = await show(t, probe, { limits: { backlogBytes: 5000 } });
  for (let index = 0; index < 4; index++) probe.client.nag('x'.repeat(1000));
  await assert.rejects(probe.client.nag('x'.repeat(1000)), { code: 'too-large' });
  assert.equal(app.stats().uis, 1);
});
