import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { TextField, VerticalLayout } from 'liitin/server';
import { dialDirect } from '../../dist/server/testing/direct-link.js';
import { TestPage } from '../../dist/server/testing/test-page.js';
import { Dialer } from '../../dist/shared/client/dialer.js';
import { census, open, Probe, startApp } from '../support/app.js';
import { startProxy } from '../support/proxy.js';
import { check, seeded } from '../support/random.js';
import { until } from '../support/until.js';

const upTo = (length) => Array.from({ length }, (_, index) => index);

/** A link that repeats frames, loses them, and goes silent one way, as `random` says. */
function unreliable(dial, random, faults) {
  return (hello, events) => {
    const spoil = (deliver) => {
      let silent = false;
      return (frame) => {
        const fault = faults.on ? random(14) : -1;
        if (fault === 0) silent = true;
        if (fault === 0 || fault === 1) faults.lost++;
        if (!silent && fault !== 1) deliver(frame);
        if (!silent && fault === 2) deliver(structuredClone(frame));
      };
    };
    const link = dial(hello, { ...events, frame: spoil(events.frame) });
    return { ...link, write: spoil(link.write) };
  };
}

test('random drops, duplicates and reconnects keep calls once and in order, both ways', async (t) => {
  const faults = { on: false, lost: 0 };
  await check(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const random = seeded(seed);
      const [up, down, results] = [[], [], []];
      const probe = new Probe({}, (n) => (up.push(n), probe.items.push(n), n));
      const app = startApp(t, (ui) => ui.expose('it', probe));
      const page = await new TestPage(unreliable(dialDirect(app, {}), random, faults)).open();
      try {
        const handle = await page.subscribe('it');
        handle.registerRpc({ nag: (n) => void down.push(n) });
        faults.on = true;
        for (const n of upTo(60)) {
          results.push(
            handle.call('run', n),
            probe.client.nag(n).then(() => n),
          );
          if (!random(20)) probe.data = 'x'.repeat(150_000 + n);
          for (let turn = random(3); turn; turn--) await new Promise(setImmediate);
          if (!random(8)) page.client.start();
        }
        faults.on = false;
        page.client.start();
        assert.deepEqual(
          await Promise.all(results),
          upTo(60).flatMap((n) => [n, n]),
        );
        await page.idle();
        assert.deepEqual([up, down, handle.state.items], [upTo(60), upTo(60), upTo(60)]);
        assert.ok(handle.state.data === probe.data);
        assert.equal(app.uis.length, 1);
      } finally {
        faults.on = false;
        await page.close();
      }
    }),
    100,
  );
  assert.ok(faults.lost > 100);
});

async function behindProxy(t, component, options) {
  const app = startApp(t, (ui) => ui.expose('it', component), options);
  const proxy = await startProxy((await app.listen()).url);
  const page = await open(t, proxy.endpoint);
  t.after(proxy.close);
  return { app, proxy, page, handle: await page.subscribe('it') };
}

test('a half-open link is found out, and nothing is lost or repeated', { concurrency: true }, (t) =>
  Promise.all(
    ['up', 'down', 'both'].map((direction) =>
      t.test(direction, async (t) => {
        const probe = new Probe();
        const { app, proxy, handle } = await behindProxy(t, probe);
        const seen = [];
        handle.registerRpc({ nag: (text) => void seen.push(text) });
        // Pushes that still arrive must not pass for a sign of health.
        const clock = setInterval(() => probe.items.push(0), 100);
        t.after(() => clearInterval(clock));
        proxy.silence(direction);
        await Promise.all([handle.call('add', { step: 1 }), probe.client.nag('once')]);
        assert.deepEqual([handle.state.count, seen, app.uis.length], [1, ['once'], 1]);
      }),
    ),
  ),
);

test('edits to several fields while offline all arrive, before a later call', async (t) => {
  const fields = [new TextField(), new TextField()];
  const probe = new Probe({}, () => fields.map(({ value }) => value));
  const { proxy, page, handle } = await behindProxy(t, new VerticalLayout().add(...fields, probe));
  proxy.goOffline();
  await until(() => page.status === 'offline');
  const [a, b, last] = handle.children;
  for (const text of ['a', 'ab']) a.setValue(text);
  b.setValue('c');
  const call = last.call('run');
  b.setValue('cd');
  proxy.goOnline();
  assert.deepEqual(await call, ['ab', 'c']);
  await page.idle();
  assert.equal(fields[1].value, 'cd');
});

test('a page that closes frees its UI at once, and one that vanishes after graceMs', async (t) => {
  const closing = await behindProxy(t, new Probe());
  await closing.page.close();
  assert.deepEqual(census(closing.app), { uis: 0, components: 0 });

  const { app, proxy, page } = await behindProxy(t, new Probe(), { limits: { graceMs: 300 } });
  const start = performance.now();
  proxy.goOffline();
  await until(() => page.status === 'offline' && app.uis[0].abortSignal.aborted);
  assert.ok(performance.now() - start >= 290);
  assert.deepEqual(census(app), { uis: 0, components: 0 });
});

test('reconnects back off, with jitter, up to a ceiling', async (t) => {
  const waits = [];
  t.mock.method(globalThis, 'setTimeout', (_, wait) => void waits.push(wait));
  const dialer = new Dialer(assert.fail, { down() {} });
  for (let attempt = 0; attempt < 12; attempt++) dialer.drop();
  waits.forEach((wait, attempt) => {
    const longest = Math.min(250 * 2 ** attempt, 10_000);
    assert.ok(wait >= longest / 2 && wait <= longest);
  });
  assert.equal(new Set(waits).size, 12);
});
