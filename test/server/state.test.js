import assert from 'node:assert/strict';
import { test } from 'node:test';
import { computed, Label, signal, VerticalLayout } from 'liitin/server';
import { open, Probe, recordMessages, show, startApp } from '../support/app.js';
import { until } from '../support/until.js';

test('all that changes in one tick leaves as one message with only the changes', async (t) => {
  const [a, b, c] = [new Probe({ note: 'kept' }), new Label({ text: 'same' }), new Label()];
  const { page } = await show(t, new VerticalLayout().add(a, b, c));
  const messages = recordMessages(page);
  a.count = 1;
  a.count = 2;
  b.text = 'same';
  await Promise.resolve();
  c.text = 'new';
  await page.idle();
  assert.deepEqual(
    messages.map((message) => message.map((operation) => operation.slice(2))),
    [
      [
        ['count', 2],
        ['text', 'new'],
      ],
    ],
  );
});

test('a nested mutation costs as much as itself, however large the value', async (t) => {
  const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, tags: [] }));
  const probe = new Probe({ items: rows, data: new Map(rows.map(({ id }) => [id, { id }])) });
  const { page, handle } = await show(t, probe);
  const messages = recordMessages(page);
  for (const change of [
    () => probe.items.push({ id: -1, tags: [] }),
    () => probe.items.shift(),
    () => probe.items[5000].tags.push('x'),
    () => delete probe.items[7].tags,
    () => (probe.items = [...probe.items, { id: -2 }]),
    () => (probe.items = probe.items.filter(({ id }) => id !== 99)),
    () => probe.data.set('k', 1),
    () => (probe.data.get(42).id = 0),
    () => probe.data.delete(3),
  ]) {
    change();
    await page.idle();
    assert.ok(JSON.stringify(messages.pop()).length < 80, String(change));
  }
  assert.deepEqual(handle.state.items, probe.items);
  assert.deepEqual(handle.state.data, probe.data);
});

test('one change in a large tree reads no other component', async (t) => {
  const labels = Array.from({ length: 2000 }, () => new Label());
  const { page, handle } = await show(t, new VerticalLayout().add(...labels));
  let reads = 0;
  for (const label of labels.slice(1)) {
    const node = label[Object.getOwnPropertySymbols(label)[0]];
    const { state } = node;
    Object.defineProperty(node, 'state', { get: () => (reads++, state) });
  }
  labels[0].text = 'changed';
  await page.idle();
  assert.deepEqual([handle.children[0].state.text, reads], ['changed', 0]);
  assert.equal(labels[1].text, '');
  assert.equal(reads, 1);
});

test('state is a copy, in which the original can still be looked up', () => {
  const row = { id: 1 };
  const probe = new Probe({ items: [{ id: 0 }, row], data: new Set([row]) });
  assert.equal(probe.items.indexOf(row), 1);
  assert.ok(probe.items.includes(row) && probe.data.has(row));
  probe.items[1].id = 2;
  assert.equal(row.id, 1);
  assert.ok(probe.data.delete(row));
});

test('instances do not share a default', () => {
  new Probe().items.push(1);
  assert.deepEqual(new Probe().items, []);
});

test('a value that cannot travel throws where it is assigned, names the key, and changes nothing', () => {
  const probe = new Probe({ items: [{}], data: new Map() });
  assert.throws(() => (probe.items = [/x/]), {
    name: 'LiitinError',
    message: /<x-probe> items\.0: an instance of RegExp/,
  });
  assert.throws(() => probe.items.push(1, () => {}), /<x-probe> items: a function/);
  assert.throws(() => (probe.items[0].self = probe.items), /items: a circular reference/);
  assert.throws(() => probe.data.set('k', new URL('http://a')), /data: an instance of URL/);
  assert.throws(() => (probe.items[0]['__proto__'] = {}), /__proto__/);
  assert.deepEqual([probe.items, probe.data], [[{}], new Map()]);
});

test('bytes that were written in place are sent when assigned again', async (t) => {
  const probe = new Probe({ data: Uint8Array.of(1) });
  const { page, handle } = await show(t, probe);
  const bytes = probe.data;
  bytes[0] = 2;
  probe.data = bytes;
  await page.idle();
  assert.deepEqual(handle.state.data, Uint8Array.of(2));
});

test('a component in a value is itself on the server and a reference in the page', async (t) => {
  const [probe, label] = [new Probe(), new Label({ text: 'me' })];
  probe.data = { target: label };
  const { handle } = await show(t, new VerticalLayout().add(probe, label));
  const [first, second] = handle.children;
  assert.equal(probe.data.target, label);
  assert.equal(first.state.data.target.component, second);
  probe.registerRpc({ run: (target) => target === label });
  assert.equal(await first.call('run', second), true);
  assert.equal(await first.call('run', first.state.data.target), true);
});

test("a change from a timer or from another user's handler is pushed", async (t) => {
  const probes = [];
  const app = startApp(t, (ui) =>
    probes.push(ui.expose('it', new Probe({}, () => void probes[0].items.push('hi')))),
  );
  const first = await (await open(t, app)).subscribe('it');
  const second = await (await open(t, app)).subscribe('it');
  setTimeout(() => (probes[0].count = 7));
  await second.call('run');
  await until(() => first.state.count === 7 && first.state.items[0] === 'hi');
  assert.deepEqual(second.state.items, []);
});

test('bind follows signals until detach, and again after attach', async (t) => {
  const count = signal(1);
  const double = computed(() => count.value * 2);
  const [label, layout] = [new Label(), new VerticalLayout()];
  const unbind = label.bind('text', () => `${double.value}`);
  count.value = 2;
  assert.equal(label.text, '4');
  const { page, handle } = await show(t, layout.add(label));
  count.value = 3;
  await page.idle();
  assert.equal(handle.children[0].state.text, '6');
  layout.remove(label);
  count.value = 4;
  assert.equal(label.text, '6');
  layout.add(label);
  assert.equal(label.text, '8');
  unbind();
  count.value = 5;
  assert.equal(label.text, '8');
});

test('a binding that throws reaches onError, not the writer of the signal', async (t) => {
  const user = signal({ name: 'Ada' });
  const label = new Label();
  label.bind('text', () => user.value.name);
  const { app } = await show(t, label);
  user.value = null;
  assert.ok(app.errors[0] instanceof TypeError);
  user.value = { name: 'Grace' };
  assert.equal(label.text, 'Grace');
});

test('hidden state is not sent, and arrives when it is shown', async (t) => {
  const [secret, exposed] = [new Label({ text: 'secret 1' }), new Label({ text: 'secret 2' })];
  const layout = new VerticalLayout({ hidden: true, caption: 'secret 3' }).add(secret, exposed);
  const page = await open(
    t,
    startApp(t, (ui) => [ui.expose('layout', layout), ui.expose('exposed', exposed)]),
  );
  const messages = recordMessages(page);
  const [outer, inner] = [await page.subscribe('layout'), await page.subscribe('exposed')];
  assert.ok(outer.state.hidden && inner.state.hidden);
  assert.doesNotMatch(JSON.stringify(messages), /secret/);

  layout.hidden = false;
  await page.idle();
  assert.deepEqual(
    [outer.children[0].state.text, inner.state.text, inner.state.hidden],
    ['secret 1', 'secret 2', false],
  );

  secret.text = 'later 1';
  layout.hidden = true;
  layout.add(new Label({ text: 'later 2' }));
  await page.idle();
  assert.doesNotMatch(JSON.stringify(messages), /later/);
  layout.hidden = false;
  await page.idle();
  assert.deepEqual(
    outer.children.map(({ state }) => state.text),
    ['later 1', 'secret 2', 'later 2'],
  );
});
