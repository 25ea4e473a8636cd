// The conformance suite: every store must pass all of it. Two apps on one store are two nodes.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { redisStore } from 'liitin/redis';
import { computed, Label, LiitinError, memoryStore, TextField, VerticalLayout } from 'liitin/server';
import { open, Probe, startApp } from '../support/app.js';
import { needs } from '../support/programs.js';
import { startRedis } from '../support/redis.js';
import { deferred, until } from '../support/until.js';

describe('the memory store', () => conformance(() => memoryStore()));
describe('the Redis store', needs('redis-server'), () => {
  const cleanups = [];
  let url;
  before(async () => ({ url } = await startRedis({ after: (cleanup) => cleanups.push(cleanup) })));
  after(() => Promise.all(cleanups.map((cleanup) => cleanup())));
  conformance((t) => redisStore({ url, prefix: `${t.name}:`, timeoutMs: 20_000 }));
});

/** A UI whose `it` shows the tab's cart, and whose `run` adds to that. */
async function shop(ui) {
  ui.cart = await ui.persistent('cart', []);
  const probe = ui.expose('it', new Probe({}, (item) => ui.cart.update((cart) => [...cart, item])));
  probe.bind('items', () => ui.cart.value);
}

function conformance(makeStore) {
  async function nodes(t, ui = () => {}, options) {
    const store = makeStore(t);
    const start = () => {
      const app = startApp(t, (own) => ui(own, app), { store, ...options });
      return app;
    };
    const apps = [start(), start()];
    // From its first answer on, a node misses no event.
    await Promise.all(apps.map((app) => app.shared('ready', true)));
    return [...apps, start];
  }

  async function visit(t, app, options) {
    const page = await open(t, app, options);
    return Object.assign(await page.subscribe('it'), { own: page });
  }

  test('a shared value reaches every UI of every node, and is loaded before any page sees it', async (t) => {
    const [a, b, start] = await nodes(t, async (ui, app) => {
      const votes = await app.shared('votes', 0);
      ui.expose('it', new Probe({}, () => votes.update((n) => n + 1))).bind('count', () => votes.value);
    });
    const [first, second] = [await visit(t, a), await visit(t, b)];
    assert.deepEqual([await first.call('run'), first.state.count], [1, 1]);
    await until(() => second.state.count === 1);
    await Promise.all([a.close(), b.close()]);
    assert.equal((await visit(t, start())).state.count, 1);
  });

  test('updates from two nodes at once are all applied, each once, in the order of each node', async (t) => {
    const [a, b] = await nodes(t);
    const logs = await Promise.all([a, b].map((app) => app.shared('log', [])));
    const append = async (log, node) => {
      for (let round = 0; round < 20; round++) {
        await Promise.all([0, 1, 2].map((n) => log.update((items) => [...items, [node, round * 3 + n]])));
      }
    };
    await Promise.all(logs.map(append));
    await until(() => logs.every(({ value }) => value.length === 120));
    assert.deepEqual(logs[0].value, logs[1].value);
    for (const node of [0, 1]) {
      const own = logs[0].value.filter(([from]) => from === node).map(([, n]) => n);
      assert.deepEqual(own, [...Array(60).keys()]);
    }
  });

  test('every kind of value comes back as it was, under any name', async (t) => {
    const [a, b] = await nodes(t);
    const value = {
      $: new Map([[1n, new Set([new Date(5), NaN, -0])]]),
      bytes: Uint8Array.of(0, 255),
      text: '\0\ud800 "ä" 🙂',
      nothing: undefined,
    };
    for (const name of ['plain', 'a:b c\n🙂', '__proto__']) {
      await (await a.shared(name, null)).set(value);
      assert.deepEqual((await b.shared(name, null)).value, value);
    }
    await (await a.shared('unset', 1)).set(undefined);
    assert.equal((await b.shared('unset', 1)).value, undefined);
  });

  test('a function that throws fails alone, on the current value, and leaves no trace', async (t) => {
    const [a, b] = await nodes(t);
    const [here, there] = await Promise.all([a, b].map((app) => app.shared('seats', ['A'])));
    const take = (seats) => {
      if (!seats.pop()) throw new LiitinError('sold-out', 'None left.');
      return seats;
    };
    const spoil = (seats) => {
      seats.push('spoilt');
      throw new Error('Halfway.');
    };
    const outcomes = await Promise.allSettled([here.update(spoil), here.update(take), there.update(take)]);
    assert.deepEqual(outcomes.map(({ reason }) => reason?.message ?? 'taken').sort(), [
      'Halfway.',
      'None left.',
      'taken',
    ]);
    await there.set(['B']);
    assert.deepEqual(await here.update(take), []);
  });

  test('misuse gets an error that names the value, and changes nothing', async (t) => {
    const [app] = await nodes(t);
    const list = await app.shared('list', [{ done: false }]);
    await assert.rejects(
      list.set([{ at: () => {} }]),
      /app.shared\("list"\).0.at: a function cannot be stored/,
    );
    await assert.rejects(list.set(new Label()), /an instance of Label cannot be stored/);
    await assert.rejects(
      list.update(async () => []),
      /an instance of Promise cannot be stored/,
    );
    await assert.rejects(list.update([]), /update takes a function/);
    await assert.rejects(app.shared('', 0), /app.shared: the name must be text/);
    assert.throws(() => app.topic(), /app.topic: the name must be text/);
    assert.throws(() => app.topic('news').subscribe({}, () => {}), /takes a UI or a component/);
    assert.throws(() => (list.value[0].done = true), TypeError);
    assert.throws(() => (list.value = []), TypeError);
    assert.deepEqual(list.value, [{ done: false }]);
  });

  test('a copy leaves the node when no UI uses it, unless something else follows it', async (t) => {
    const [a, b] = await nodes(t, async (ui, app) => {
      const room = await app.shared(`room ${app.uis.length}`, 0);
      ui.expose('it', new Probe({}, () => room.set(7))).bind('count', () => room.value);
    });
    const heard = [];
    await a.shared('followed', 0).then((it) => void computed(() => it.value).subscribe((n) => heard.push(n)));
    const visits = [await visit(t, a), await visit(t, a)];
    await visits[0].call('run');
    await until(() => (globalThis.gc(), a.stats().values === 3));
    for (const { own } of visits) await own.close();
    a.uis.length = 0;
    await until(() => (globalThis.gc(), a.stats().values === 1));
    await (await b.shared('followed', 0)).set(1);
    await until(() => heard.length === 2);
    assert.equal((await a.shared('room 1', 0)).value, 7);
  });

  test('a call is answered after the writes that it started, and fails with one that it ignored', async (t) => {
    const [app] = await nodes(t, async (ui, app) => {
      const count = await app.shared('count', 0);
      const refuse = () => {
        throw new LiitinError('no', 'Refused.');
      };
      const ways = {
        now: () => void count.update((n) => n + 1),
        later: () => new Promise(setImmediate).then(ways.now),
        ignored: () => void count.update(refuse),
        caught: () => count.update(refuse).catch(() => 'caught'),
        afterwards: () => void setImmediate(ways.ignored),
      };
      ui.expose('it', new Probe({}, (way) => ways[way]())).bind('count', () => count.value);
    });
    const it = await visit(t, app);
    await it.call('run', 'now');
    assert.equal(it.state.count, 1);
    await it.call('run', 'later');
    assert.equal(it.state.count, 2);
    await assert.rejects(it.call('run', 'ignored'), { code: 'no' });
    assert.deepEqual([await it.call('run', 'caught'), app.errors], ['caught', []]);
    await it.call('run', 'afterwards');
    assert.equal((await until(() => app.errors[0])).code, 'no');
  });

  test('every subscriber gets every event once, in one order, whatever another throws', async (t) => {
    const [a, b] = await nodes(t);
    const heard = [[], []];
    a.topic('news').subscribe((event) => assert.notEqual(event.n, 3));
    b.topic('other').subscribe((event) => heard[1].push(event));
    for (const [at, app] of [a, b].entries()) app.topic('news').subscribe((event) => heard[at].push(event));
    await a.topic('news').publish({ at: new Date(0) });
    assert.deepEqual(heard[0], [{ at: new Date(0) }]);
    await Promise.all(Array.from({ length: 50 }, (_, n) => [a, b][n % 2].topic('news').publish({ n })));
    await until(() => heard.every(({ length }) => length === 51));
    assert.deepEqual([heard[0], new Set(heard[0].map(({ n }) => n)).size], [heard[1], 51]);
    assert.deepEqual([a.errors.length, b.errors], [1, []]);
  });

  test('a subscription ends with its UI, its component or its own function', async (t) => {
    const heard = [];
    const [label, layout] = [new Label(), new VerticalLayout()];
    let stop;
    const [app] = await nodes(t, (ui, app) => {
      const news = app.topic('news');
      ui.expose('it', layout);
      news.subscribe(ui, (n) => heard.push(`ui ${n}`));
      news.subscribe(label, (n) => heard.push(`label ${n}`));
      stop = news.subscribe(layout, (n) => heard.push(`layout ${n}`));
    });
    const { own } = await visit(t, app);
    const steps = [
      () => {},
      () => (stop(), layout.add(label)),
      () => layout.remove(label),
      () => own.close(),
    ];
    for (const [n, step] of steps.entries()) {
      await step();
      await app.topic('news').publish(n);
    }
    assert.deepEqual(heard, ['ui 0', 'layout 0', 'ui 1', 'label 1', 'ui 2']);
  });

  test('a persistent value follows its tab and user through reloads and nodes, and no other', async (t) => {
    const [a, b] = await nodes(t, shop, { authenticate: ({ token }) => ({ id: token }) });
    const first = await visit(t, a, { token: 'ada' });
    await first.call('run', 'tea');
    assert.deepEqual((await visit(t, a, { token: 'ada' })).state.items, []);
    const stranger = await visit(t, b, { token: 'eve', reloads: first.own });
    assert.deepEqual(await stranger.call('run', 'gin'), ['gin']);
    assert.deepEqual((await visit(t, b, { token: 'ada', reloads: stranger.own })).state.items, ['tea']);
  });

  test('a superseded UI cannot overwrite the values of the newer one', async (t) => {
    const [a, b] = await nodes(t, shop);
    const old = await visit(t, a);
    await old.call('run', 'tea');
    const { cart } = a.uis[0];
    const fresh = await visit(t, b, { reloads: old.own });
    await assert.rejects(cart.set(['stale']), { code: 'superseded', message: /^ui.persistent\("cart"\)/ });
    assert.deepEqual(await fresh.call('run', 'milk'), ['tea', 'milk']);
  });

  test('a UI that is slow to load does not take the tab from a later one', async (t) => {
    const slow = deferred();
    const [a, b] = await nodes(t, (ui, app) => (app === a ? slow.then(() => shop(ui)) : shop(ui)));
    const early = await open(t, a);
    early.client.pause();
    const late = await visit(t, b, { reloads: { client: early.client, close() {} } });
    slow.resolve();
    await until(() => a.stats().uis === 0);
    assert.deepEqual(await late.call('run', 'tea'), ['tea']);
  });

  test('a page that returns to its UI takes its tab back, with what was stored meanwhile', async (t) => {
    const [a, b] = await nodes(t, shop);
    const cached = await visit(t, a);
    cached.own.client.pause();
    const next = await visit(t, b, { reloads: { client: cached.own.client, close() {} } });
    await next.call('run', 'tea');
    await next.own.close();
    cached.own.client.start();
    await until(() => cached.state.items.length);
    assert.deepEqual([await cached.call('run', 'milk'), a.uis.length], [['tea', 'milk'], 1]);
  });

  test('of two open pages with one id, the earlier gets values of its own', async (t) => {
    const [a, b] = await nodes(t, shop);
    const original = await visit(t, a);
    const copied = { client: { observer: { tab: { ...original.own.client.observer.tab } } }, close() {} };
    const copy = await visit(t, b, { reloads: copied });
    await assert.rejects(original.call('run', 'tea'));
    await until(() => a.uis.length === 2);
    await original.own.idle();
    assert.deepEqual(
      [await original.call('run', 'gin'), await copy.call('run', 'milk')],
      [['gin'], ['milk']],
    );
    assert.ok(original.own.errors.some(({ code }) => code === 'superseded'));
  });

  test('a persistent value lasts while its UI does, and then expires', async (t) => {
    const persistentMs = 2000;
    const [a, b] = await nodes(t, shop, { limits: { persistentMs } });
    const [kept, left] = [await visit(t, a), await visit(t, a)];
    for (const tab of [kept, left]) await tab.call('run', 'tea');
    await left.own.close();
    // Asking would renew it, so there is no other condition to wait for.
    const expiry = performance.now() + persistentMs * 1.6;
    await until(() => performance.now() > expiry);
    const reloaded = await Promise.all([kept, left].map(({ own }) => visit(t, b, { reloads: own })));
    assert.deepEqual(
      reloaded.map(({ state }) => state.items),
      [['tea'], []],
    );
  });

  test('closing saves what the end of a UI writes', async (t) => {
    const [a, b] = await nodes(t, async (ui) => {
      const draft = await ui.persistent('draft', '');
      const field = ui.expose('it', new TextField({ value: draft.value }));
      field.on('detach', () => void draft.set(field.value));
    });
    const field = await visit(t, a);
    await field.setValue('unsent');
    await a.close();
    assert.equal((await visit(t, b, { reloads: field.own })).state.value, 'unsent');
  });

  test('a UI that was closed on one node is not rebuilt on another', async (t) => {
    const [a, b] = await nodes(t, shop);
    const secret = (await visit(t, a), [...a.gateway.sessions.keys()][0]);
    a.uis[0].close();
    await a.topic('after').publish(0);
    await b.topic('after').publish(0);
    const goodbye = deferred();
    b.gateway.accept(
      { end: goodbye.resolve, welcome: goodbye.resolve },
      { version: 1, secret, received: 0, issued: 0 },
      {},
    );
    assert.equal((await goodbye).failure?.[0], 'closed');
  });
}
