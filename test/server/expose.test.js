import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { createApp, Label, LiitinError } from 'liitin/server';
import * as v from 'valibot';
import { census, open, startApp } from '../support/app.js';
import { deferred } from '../support/until.js';

const rowParams = v.object({ id: v.number() });

test('a factory makes a component for each subscription, which goes with it', async (t) => {
  const app = startApp(t, (ui) =>
    ui.expose('row', rowParams, async ({ id }) => new Label({ text: `Row ${id}` })),
  );
  const page = await open(t, app);
  const [first, second] = await Promise.all([
    page.subscribe('row', { id: 1 }),
    page.subscribe('row', { id: 1 }),
  ]);
  assert.notEqual(first, second);
  assert.deepEqual([first.state.text, app.stats().components], ['Row 1', 2]);
  await page.unsubscribe(first);
  assert.equal(app.stats().components, 1);
  await page.close();
  assert.deepEqual(census(app), { uis: 0, components: 0 });
});

test('a factory whose element has gone is aborted, and its late component is not attached', async (t) => {
  const [started, late] = [deferred(), new Label()];
  const app = startApp(t, (ui) =>
    ui.expose('slow', async (_, { signal }) => {
      started.resolve();
      await once(signal, 'abort');
      return late;
    }),
  );
  const page = await open(t, app);
  const end = page.client.subscriptions.add('slow', undefined, { show() {}, fail: assert.fail });
  await started;
  end();
  await page.idle();
  assert.deepEqual([late.ui, app.stats().components, app.errors], [undefined, 0, []]);
});

test('each failed subscription has its own error, and the others work', async (t) => {
  const app = startApp(t, (ui) => {
    ui.expose('ok', new Label({ text: 'fine' }));
    ui.expose('row', rowParams, () => Promise.reject(new LiitinError('not-found', 'No such row.')));
    ui.expose('bug', () => JSON.parse('secret'));
    ui.expose('nothing', () => {});
  });
  const page = await open(t, app);
  await assert.rejects(page.subscribe('nmae'), {
    code: 'unknown-name',
    message: /no "nmae". Call ui.expose\("nmae"/,
  });
  await assert.rejects(page.subscribe('row', { id: 'x' }), {
    code: 'invalid-argument',
    message: /params of "row": id:/,
  });
  await assert.rejects(page.subscribe('row', { id: 1 }), { code: 'not-found', message: 'No such row.' });
  await assert.rejects(
    page.subscribe('bug'),
    ({ code, message }) => code === 'handler-failed' && !message.includes('secret'),
  );
  await assert.rejects(page.subscribe('nothing'), { code: 'handler-failed' });
  assert.match(app.errors[1].message, /returned no component/);
  assert.equal((await page.subscribe('ok')).state.text, 'fine');
});

test('subscriptions wait for an async ui()', async (t) => {
  const loaded = deferred();
  const app = startApp(t, async (ui) => ui.expose('it', new Label({ text: await loaded })));
  const subscribing = (await open(t, app)).subscribe('it');
  await open(t, app);
  loaded.resolve('late');
  assert.equal((await subscribing).state.text, 'late');
});

test('a ui() that throws exposes nothing, even what it had exposed by then', async (t) => {
  const app = startApp(t, async (ui) => {
    ui.expose('it', new Label());
    await new Promise(setImmediate);
    throw new Error('secret');
  });
  await assert.rejects((await open(t, app)).subscribe('it'), {
    code: 'handler-failed',
    message: /^ui\(\) failed on the server\. The cause/,
  });
  assert.deepEqual([app.errors.length, app.stats().components], [1, 0]);
});

test('a misuse of expose is named', async (t) => {
  const app = startApp(t, (ui) => ui.expose('it', new Label()));
  await open(t, app);
  const [ui] = app.uis;
  assert.throws(() => ui.expose('it', new Label()), /name is taken/);
  assert.throws(() => ui.expose('a:b', new Label()), /no ":"/);
  assert.throws(() => ui.expose('x', {}), /pass a component/);
});

test('a faulty option is named', () => {
  for (const [options, message] of [
    [{ ui: undefined }, /ui is missing/],
    [{ autenticate() {} }, /"autenticate" is not an option/],
    [{ path: 'liitin' }, /no URL path/],
    [{ origins: ['*'] }, /no origin/],
    [{ origins: ['https://example.com/page'] }, /no origin/],
    [{ limits: { uis: 0 } }, /limits.uis is 0/],
    [{ limits: { depht: 3 } }, /"depht" is not a limit/],
    [{ static: 'no/such/folder' }, /no folder/],
  ]) {
    assert.throws(() => createApp({ ui() {}, ...options }), { name: 'LiitinError', message });
  }
});
