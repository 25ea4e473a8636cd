import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { test } from 'node:test';
import { AbstractConnector, Redis } from 'ioredis';
import { redisStore } from 'liitin/redis';
import { createApp, TextField } from 'liitin/server';
import { open, Probe, startApp } from '../support/app.js';
import { freePort, needs } from '../support/programs.js';
import { startProxy } from '../support/proxy.js';
import { startRedis } from '../support/redis.js';
import { until } from '../support/until.js';

const withRedis = needs('redis-server');
const fixture = JSON.parse(readFileSync(new URL('../fixtures/store-format-1.json', import.meta.url)));
const increment = (n) => n + 1;
const codes = (errors) => errors.map(({ code }) => code);

/** A node whose `it` shows the shared count, and whose `run` adds one without waiting. */
async function counting(t, url, options) {
  const ui = (own) =>
    own.expose('it', new Probe({}, () => void count.update(increment))).bind('count', () => count.value);
  const app = startApp(t, ui, { store: redisStore({ url, ...options }) });
  const count = await until(() => app.shared('count', 0).catch(() => {}));
  return { app, count };
}

async function proxied(t, redis, options) {
  const proxy = await startProxy(redis.url, options);
  t.after(proxy.close);
  return Object.assign(proxy, { redisUrl: proxy.url.replace('http', 'redis') });
}

test('wrong options are refused with their cause, and no password', () => {
  const url = 'redis://127.0.0.1:1';
  for (const [options, message] of [
    [url, /pass options/],
    [{ url: undefined }, /give either url/],
    [{ url: 'http://:hush@127.0.0.1' }, /^(?!.*hush).*must start with redis:/],
    [{ url, prefx: 'a' }, /"prefx" is not an option/],
    [{ url, timeoutMs: 0 }, /timeoutMs is 0/],
    [{ client: {} }, /ioredis client/],
  ]) {
    assert.throws(() => redisStore(options), message);
  }
  assert.throws(() => createApp({ ui() {}, store: { url } }), /store is no store/);
  assert.throws(
    () => createApp({ ui() {}, nodeUrl: '10.0.0.5:3000' }),
    /nodeUrl "10.0.0.5:3000" is no origin/,
  );
});

test('data of format 1 opens whole, and is written in the same form', withRedis, async (t) => {
  const redis = await startRedis(t);
  for (const [key, fields] of Object.entries(fixture.hashes))
    await redis.call('HSET', key, ...Object.entries(fields).flat());
  const app = startApp(
    t,
    async (ui) => ui.expose('it', new Probe({ items: (await ui.persistent('cart', [])).value })),
    {
      store: redisStore({ url: redis.url, timeoutMs: 20_000 }),
      authenticate: ({ token }) => ({ id: token }),
    },
  );

  assert.equal(await (await app.shared('votes', 0)).update(increment), 42);
  const kinds = await app.shared('kinds', null);
  assert.deepEqual(kinds.value, {
    $: 'ä 🙂',
    none: undefined,
    numbers: [NaN, -0, 12345678901234567890n],
    date: new Date(86_400_000),
    bytes: Uint8Array.of(0, 255),
    map: new Map([[1, new Set([null, true])]]),
  });
  await kinds.set(kinds.value);
  const { format, value } = fixture.hashes['liitin:shared:kinds'];
  assert.deepEqual(await redis.call('HMGET', 'liitin:shared:kinds', 'format', 'value'), [format, value]);

  const tab = { id: fixture.tab, serial: 1797811200000 };
  const page = await open(t, app, {
    token: fixture.user,
    reloads: { client: { observer: { tab } }, close() {} },
  });
  assert.deepEqual((await page.subscribe('it')).state.items, ['tea']);

  const heard = [];
  app.topic('news').subscribe((event) => heard.push(event));
  await redis.call('XADD', 'liitin:feed', '*', ...fixture.feed[0]);
  assert.deepEqual(await until(() => heard[0]), { at: new Date(0) });
});

test('data of a newer format is refused, and left untouched', withRedis, async (t) => {
  const redis = await startRedis(t);
  const { app, count } = await counting(t, redis.url, { timeoutMs: 20_000 });
  const cart = await (await open(t, app), app.uis[0].persistent('cart', []));
  const keys = ['liitin:shared:count', 'liitin:shared:other', ...(await redis.call('KEYS', 'liitin:tab:*'))];
  for (const key of keys) await redis.call('HSET', key, 'format', 2, 'value', 'in another form');
  const dump = () => Promise.all(keys.map((key) => redis.call('HGETALL', key)));
  const before = await dump();

  const refusal = { code: 'newer-format', message: /format 2, and this Liitin knows 1/ };
  for (const attempt of [() => app.shared('other', 0), () => count.set(1), () => cart.set([1])])
    await assert.rejects(attempt, refusal);
  app.topic('news').subscribe(() => assert.fail('It cannot be understood.'));
  await redis.call('XADD', 'liitin:feed', '*', 'format', 2, 'topic', 'news', 'event', '1');
  await until(() => app.errors.length);
  assert.deepEqual([await dump(), codes(app.errors), keys.length], [before, ['newer-format'], 3]);
});

test('a damaged value fails alone, and says so', withRedis, async (t) => {
  const redis = await startRedis(t);
  const { app, count } = await counting(t, redis.url, { timeoutMs: 20_000 });
  await redis.call('HSET', 'liitin:shared:torn', 'format', 1, 'stamp', 'a', 'value', '{"a":');
  await redis.call('SET', 'liitin:shared:foreign', 'text');
  await assert.rejects(app.shared('torn', 0), /app.shared\("torn"\): what the store holds is no JSON/);
  await assert.rejects(app.shared('foreign', 0), { code: 'store-unavailable', message: /WRONGTYPE/ });
  assert.equal(await count.update(increment), 1);
});

test("a client's settings are used, and the client is left open", withRedis, async (t) => {
  const redis = await startRedis(t);
  const client = new Redis(redis.url, { db: 3, keyPrefix: 'shop:', replyMapping: 'resp3' });
  const app = startApp(t, () => {}, { store: redisStore({ client, timeoutMs: 20_000 }) });
  try {
    await (await app.shared('votes', 0)).set(5);
    await app.close();
    assert.equal(await client.hget('liitin:shared:votes', 'value'), '5');
  } finally {
    client.disconnect();
  }
});

for (const durable of [true, false]) {
  test(
    `UIs go on while Redis is down, and nodes converge when it is back ${durable ? 'whole' : 'empty'}`,
    withRedis,
    async (t) => {
      const redis = await startRedis(t, { durable });
      const nodes = [await counting(t, redis.url), await counting(t, redis.url)];
      const [first, second] = await Promise.all(
        nodes.map(async ({ app }) => (await open(t, app)).subscribe('it')),
      );
      await first.call('run');
      await until(() => second.state.count === 1);

      await redis.stop();
      await until(() => nodes.every(({ app }) => app.errors.length));
      const down = { code: 'store-unavailable', message: /cannot be reached, so nothing was changed/ };
      const [{ app }] = nodes;
      await Promise.all(
        [first.call('run'), app.topic('news').publish(1), app.shared('new', 0)].map((attempt) =>
          assert.rejects(attempt, down),
        ),
      );
      assert.equal(await second.call('echo', 'alive'), 'alive');
      assert.equal((await (await open(t, app)).subscribe('it')).state.count, 1);

      await redis.start();
      const kept = durable ? 1 : 0;
      await until(() => first.state.count === kept && second.state.count === kept);
      await second.call('run');
      await until(() => first.state.count === kept + 1);
      assert.deepEqual(codes(app.errors), ['store-unavailable']);
    },
  );
}

for (const [direction, stored] of [
  ['down', 2],
  ['up', 1],
]) {
  test(
    `a write that is lost on its way ${direction} has an unknown outcome, and is not sent again`,
    withRedis,
    async (t) => {
      const redis = await startRedis(t);
      const proxy = await proxied(t, redis);
      const { count } = await counting(t, proxy.redisUrl);
      await count.set(1);
      proxy.silence(direction);
      await assert.rejects(count.update(increment), {
        code: 'outcome-unknown',
        message: /^app.shared\("count"\)/,
      });
      await until(() => count.value === stored);
      assert.equal(await count.update(increment), stored + 1);
    },
  );
}

test('a connection that opens and then says nothing is given up for another', withRedis, async (t) => {
  const redis = await startRedis(t);
  const mute = createServer((socket) => socket.resume().on('error', () => {}));
  await once(mute.listen(0, '127.0.0.1'), 'listening');
  t.after(() => void mute.close());
  const proxy = await proxied(t, { url: `redis://127.0.0.1:${mute.address().port}` });
  const node = counting(t, proxy.redisUrl, { timeoutMs: 500 });
  await until(() => proxy.arrivals.length >= 2);
  proxy.retarget(redis.url);
  assert.equal((await node).count.value, 0);
});

test('after a failover a node leaves the former primary, which takes no writes', withRedis, async (t) => {
  const [former, primary] = [await startRedis(t), await startRedis(t)];
  const proxy = await proxied(t, former);
  const { count } = await counting(t, proxy.redisUrl, { timeoutMs: 20_000 });
  proxy.retarget(primary.url);
  await former.call('REPLICAOF', '127.0.0.1', new URL(primary.url).port);
  assert.equal(await until(() => count.update(increment).catch(() => {})), 1);
});

test('a node that is too busy to keep up does not take Redis for dead', withRedis, async (t) => {
  const redis = await startRedis(t);
  const { app } = await counting(t, redis.url);
  // More than a socket takes at once, so that most has not left when the process stalls.
  const burst = Array.from({ length: 200 }, () => app.topic('news').publish('x'.repeat(100_000)));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2100);
  await Promise.all(burst);
  assert.deepEqual(app.errors, []);
});

test('a node on all addresses lists the one from which it reaches Redis', withRedis, async (t) => {
  const redis = await startRedis(t);
  // Redis listens on loopback alone, but of its addresses it trusts only 127.0.0.1.
  await redis.call('CONFIG', 'SET', 'protected-mode', 'no');
  class Connector extends AbstractConnector {
    connect = async () =>
      (this.stream = connect({
        host: '127.0.0.1',
        port: new URL(redis.url).port,
        localAddress: '127.0.0.2',
      }));
  }
  const client = new Redis({ Connector, lazyConnect: true });
  const app = startApp(t, () => {}, { store: redisStore({ client, timeoutMs: 20_000 }) });
  app.gateway.directory.serveFrom({ listening: true, address: () => ({ address: '0.0.0.0', port: 3000 }) });
  await app.shared('ready', true);
  const [listing] = await redis.call('HVALS', 'liitin:nodes');
  assert.equal(JSON.parse(listing).url, 'http://127.0.0.2:3000');
});

test('a node that was cut off gets the values and events that it missed', withRedis, async (t) => {
  const redis = await startRedis(t);
  const proxy = await proxied(t, redis);
  const [near, far] = [await counting(t, redis.url), await counting(t, proxy.redisUrl)];
  const heard = [];
  far.app.topic('news').subscribe((n) => heard.push(n));
  proxy.goOffline();
  await near.count.set(7);
  await Promise.all(Array.from({ length: 1500 }, (_, n) => near.app.topic('news').publish(n)));
  proxy.goOnline();
  await until(() => far.count.value === 7 && heard.length >= 1500);
  assert.deepEqual(heard, [...Array(1500).keys()]);
});

test('a node far from Redis gets its turn beside one that never stops writing', withRedis, async (t) => {
  const redis = await startRedis(t);
  const proxy = await proxied(t, redis, { latency: 40 });
  const patient = { timeoutMs: 20_000 };
  const [near, far] = [await counting(t, redis.url, patient), await counting(t, proxy.redisUrl, patient)];
  let [writes, done] = [0, false];
  const busy = (async () => {
    for (; !done; writes++) await near.count.update(increment);
  })();
  for (let n = 0; n < 3; n++) await far.count.update(increment);
  done = true;
  await busy;
  await until(() => near.count.value === writes + 3);
});

test(
  'a page whose UI needs Redis keeps its text, and gets the UI when Redis is back',
  withRedis,
  async (t) => {
    const redis = await startRedis(t);
    const ui = async (own) => (await own.persistent('cart', []), own.expose('it', new TextField()));
    const app = startApp(t, ui, { store: redisStore({ url: redis.url }) });
    const page = await open(t, app);
    const field = await page.subscribe('it');
    await field.setValue('kept');
    await redis.stop();
    for (const session of app.gateway.sessions.values()) session.end();
    await until(() => page.errors.length);
    await redis.start();
    await until(() => app.stats().components === 1);
    await page.idle();
    assert.deepEqual(
      [field.state.value, new Set(codes(page.errors))],
      ['kept', new Set(['store-unavailable'])],
    );
  },
);

test('a node is ready once it has reached Redis, and stays so through an outage', withRedis, async (t) => {
  const redis = await startRedis(t);
  await redis.stop();
  const app = startApp(t, () => {}, { store: redisStore({ url: redis.url }) });
  const { endpoint } = await app.listen({ port: await freePort() });
  const status = async () => (await fetch(`${endpoint}/ready`)).status;
  assert.equal(await status(), 503);
  await redis.start();
  await until(async () => (await status()) === 200);
  await redis.stop();
  await until(() => app.errors.length === 2);
  assert.equal(await status(), 200);
});
