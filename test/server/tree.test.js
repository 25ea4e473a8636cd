import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HorizontalLayout, Label, VerticalLayout } from 'liitin/server';
import { census, open, recordMessages, show, startApp } from '../support/app.js';

const labels = (...texts) => texts.map((text) => new Label({ text }));
const order = (container) => container.children.map((child) => child.text ?? child.state.text).join('');

test('add, insert, replace, remove and clear', async (t) => {
  const [a, b, c, d] = labels('a', 'b', 'c', 'd');
  const layout = new VerticalLayout().add(a, b, c);
  const { page, handle } = await show(t, layout);
  for (const [change, expected] of [
    [() => layout.add(a), 'bca'],
    [() => layout.insert(0, a, d), 'adbc'],
    [() => layout.insert(2, a), 'dbac'],
    [() => layout.replace(c, d), 'bad'],
    [() => layout.remove(a), 'bd'],
    [() => layout.clear(), ''],
  ]) {
    assert.equal(change(), layout);
    await page.idle();
    assert.deepEqual([order(layout), order(handle)], [expected, expected]);
  }
});

test('attach and detach reach descendants, and a move within a UI fires neither', async (t) => {
  const [leaf] = labels('leaf');
  const [root, left, right] = [
    new VerticalLayout(),
    new HorizontalLayout().add(leaf),
    new HorizontalLayout(),
  ];
  const events = [];
  for (const [name, component] of Object.entries({ left, leaf })) {
    for (const event of ['attach', 'detach']) component.on(event, () => events.push(`${event} ${name}`));
  }
  const { app, page } = await show(t, root);
  root.add(left, right);
  const signal = leaf.abortSignal;
  await page.idle();
  assert.deepEqual([leaf.ui, leaf.parent, census(app)], [app.uis[0], left, { uis: 1, components: 4 }]);

  const messages = recordMessages(page);
  right.add(left);
  await page.idle();
  assert.equal(messages.flat().length, 2);
  assert.equal(signal.aborted, false);

  root.remove(right);
  assert.deepEqual(events, ['attach left', 'attach leaf', 'detach leaf', 'detach left']);
  assert.deepEqual([signal.aborted, leaf.ui, app.stats().components], [true, undefined, 1]);
  root.add(leaf);
  assert.equal(leaf.abortSignal.aborted, false);
});

test('on returns its own remover', async (t) => {
  const label = new Label();
  let count = 0;
  const listener = () => count++;
  const remove = label.on('attach', listener);
  label.on('attach', listener);
  remove();
  remove();
  await show(t, label);
  assert.equal(count, 1);
});

test('a cycle is refused, and the tree stays as it was', () => {
  const [outer, inner] = [new VerticalLayout(), new VerticalLayout()];
  outer.add(inner);
  for (const child of [outer, inner]) {
    assert.throws(() => inner.add(new Label(), child), {
      name: 'LiitinError',
      message: /cycle.*Take the container out/,
    });
  }
  assert.deepEqual([inner.children, inner.parent, outer.parent], [[], outer, undefined]);
});

test('what is no child, or no component, is refused', () => {
  const layout = new VerticalLayout();
  assert.throws(() => layout.add([new Label()]), /must be a component/);
  assert.throws(() => layout.remove(new Label()), /not one of its children/);
  assert.throws(() => layout.insert(1, new Label()), /index from 0 to 0/);
});

test('a component cannot be in two UIs', async (t) => {
  const shared = new Label({ text: 'mine' });
  const app = startApp(t, (ui) => ui.expose('it', new VerticalLayout()).add(shared));
  const [first, second] = [await open(t, app), await open(t, app)];
  await assert.rejects(second.subscribe('it'), { code: 'handler-failed' });
  assert.match(app.errors[0].message, /belongs to another UI/);
  assert.equal((await first.subscribe('it')).find('lt-label').state.text, 'mine');
});

test("the test kit's find prints the tree when it fails", async (t) => {
  const { handle } = await show(t, new VerticalLayout().add(new HorizontalLayout().add(...labels('a', 'b'))));
  assert.equal(handle.find('lt-label', { text: 'b' }), handle.children[0].children[1]);
  assert.throws(
    () => handle.find('lt-button'),
    /<lt-vertical-layout> {}\n {2}<lt-horizontal-layout> {}\n {4}<lt-label> { text: 'a' }/,
  );
});
