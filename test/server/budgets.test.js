import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Binder, Label, TextField, VerticalLayout } from 'liitin/server';
import { openUi } from 'liitin/testing';
import * as v from 'valibot';
import { open, Probe, show, startApp } from '../support/app.js';
import { rawClient } from '../support/raw.js';
import { deferred, until } from '../support/until.js';

const text = (length) => 'x'.repeat(length);

test('an edit past uiBytes is refused by name, stays in its field, and holds up a commit', async (t) => {
  const [a, b] = [new TextField(), new TextField()];
  const binder = new Binder(v.object({ a: v.string(), b: v.string() }));
  binder.bind('a', a);
  binder.bind('b', b);
  binder.read({ a: '', b: 'old' });
  const app = startApp(t, (ui) => (ui.expose('a', a), ui.expose('b', b)), { limits: { uiBytes: 300_000 } });
  const page = await open(t, app);
  const [first, second] = [await page.subscribe('a'), await page.subscribe('b')];
  await first.setValue(text(100_000));
  await assert.rejects(second.setValue(text(100_000)), {
    code: 'too-large',
    message: /limits.uiBytes, 300000/,
  });
  const shown = [...page.client.tree.byId.values()].flatMap(({ editor }) => editor?.shown('value') ?? []);
  assert.deepEqual([shown.map(({ value }) => value.length), b.value], [[100_000], 'old']);
  assert.equal(await binder.commit(), false);

  await first.setValue('');
  await second.setValue(text(100_001));
  assert.equal(await binder.commit(), true);
});

test('typing on in a long text costs no more than the text', async (t) => {
  const field = new TextField();
  const { app, handle } = await show(t, field, { limits: { uiBytes: 250_000 } });
  for (let key = 0; key < 20; key++) await handle.setValue(text(100_000 + key));
  assert.ok(Math.abs(app.stats().largestUiBytes - 200_000) < 2000);
  field.value = '';
  assert.ok(app.stats().largestUiBytes < 1000);
});

test('a field counts while the UI holds it', async (t) => {
  const field = new TextField();
  const layout = new VerticalLayout().add(field);
  const { app, page, handle } = await show(t, layout);
  const hasText = async () => (await page.idle(), app.stats().largestUiBytes > 200_000);
  await handle.children[0].setValue(text(100_000));
  assert.equal(await hasText(), true);
  layout.remove(field);
  assert.equal(await hasText(), false);
  layout.add(field);
  assert.equal(await hasText(), true);
});

test('all that was charged is given back', async (t) => {
  const gate = deferred();
  const app = startApp(t, async (ui) => {
    const draft = await ui.persistent('draft', '');
    ui.expose('field', new TextField());
    ui.expose('probe', new Probe({}, (value) => draft.set(value).then(() => gate)));
    ui.expose('made', v.string(), async (text) => new Label({ text }));
  });
  const { endpoint } = await app.listen();
  for (const target of [app, endpoint]) {
    const page = await openUi(target);
    await (await page.subscribe('field')).setValue(text(50_000));
    await page.subscribe('made', text(50_000));
    await assert.rejects(page.subscribe('unknown'));
    (await page.subscribe('probe')).call('run', text(50_000)).catch(() => {});
    await until(() => app.stats().largestUiBytes > 500_000);
    await page.close();
    await until(() => !app.stats().uis);
  }
  assert.ok(app.stats().heldBytes > 200_000, 'the handlers still have their arguments');
  gate.resolve();
  await until(() => app.stats().heldBytes === 0);
  assert.ok(app.stats().storeBytes > 200_000);
});

test('values counts items and keys, with or without a socket, and follows messageBytes', async (t) => {
  const app = startApp(t, (ui) => ui.expose('it', new Probe()), { limits: { values: 1000 } });
  for (const target of [app, (await app.listen()).endpoint]) {
    const handle = await (await open(t, target)).subscribe('it');
    assert.equal((await handle.call('echo', Array(996).fill(0))).length, 996);
    for (const value of [Array(997).fill(0), Array(250).fill({}), Array(100_000).fill([])])
      await assert.rejects(handle.call('echo', value), { code: 'too-large', message: /limits.values, 1000/ });
    const tricky = '[{",\\'.repeat(5000);
    assert.deepEqual(await handle.call('echo', [tricky]), [tricky]);
  }
  const { handle } = await show(t, new Probe(), { limits: { messageBytes: 2 << 20 } });
  assert.equal((await handle.call('echo', Array(200_000).fill(0))).length, 200_000);
});

test('a full server turns new pages away, and serves those that it has', async (t) => {
  const app = startApp(t, (ui) => ui.expose('it', new Probe()), { limits: { totalBytes: 200_000 } });
  const pages = [];
  await assert.rejects(
    async () => {
      while (pages.length < 20) pages.push(await open(t, app));
    },
    { code: 'rate-limited', message: /limits.totalBytes, 200000/ },
  );
  assert.equal(await (await pages[0].subscribe('it')).call('echo', 1), 1);
  await pages.pop().close();
  await pages.pop().close();
  await open(t, app);
});

test('a write past the budget is refused, and the stored value stays', async (t) => {
  const app = startApp(t, () => {}, { limits: { totalBytes: 4_000_000, uiBytes: 200_000 } });
  await open(t, app);
  const [own, shared] = [await app.uis[0].persistent('draft', 'mine'), await app.shared('list', 'ours')];
  await assert.rejects(own.set(text(60_000)), { code: 'too-large', message: /"draft".*limits.uiBytes/ });
  await assert.rejects(shared.set(text(300_000)), {
    code: 'too-large',
    message: /"list".*limits.totalBytes/,
  });
  assert.deepEqual([own.value, shared.value], ['mine', 'ours']);
});

test('a client that uses an id twice at once is stopped', async (t) => {
  const app = startApp(t, (ui) => ui.expose('it', new Probe()));
  const raw = await rawClient(t, (await app.listen()).url);
  raw.send([4, 1, 'it'], [4, 1, 'it']);
  assert.equal((await until(() => raw.goodbye)).failure[0], 'invalid-argument');
});
