import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button, Component, Container, Extension, Label, Ui, VerticalLayout } from 'liitin/server';
import { extensionContract, label, wrapperContract } from 'liitin/shared';
import * as v from 'valibot';
import { open, recordMessages, show, startApp } from '../support/app.js';
import { badge } from '../support/probe.js';

class Badge extends Extension(badge) {
  constructor(init) {
    super(init);
    this.registerRpc({ bump: () => ++this.size });
  }
}
const texts = ({ extensions }) => extensions.map(({ state }) => state.text);

test('an extension has state, calls and events, beside others on its target', async (t) => {
  const button = new Button();
  const [first, second] = [new Badge({ text: 'a' }).extend(button), new Badge({ text: 'b' }).extend(button)];
  const { page, handle } = await show(t, button);
  const [extension] = handle.extensions;
  assert.deepEqual(
    [extension.tag, texts(handle), button.extensions, first.parent],
    ['x-badge', ['a', 'b'], [first, second], button],
  );
  assert.equal(await extension.call('bump'), 1);
  extension.registerRpc({ measure: () => 7 });
  assert.equal(await first.client.measure(), 7);
  first.on('poked', (text) => (second.text = text));
  await extension.emit('poked', 'c');
  assert.equal(first.remove(), first);
  await page.idle();
  assert.deepEqual([texts(handle), first.abortSignal.aborted, first.parent], [['c'], true, undefined]);
});

test('an extension is hidden, disabled and detached with its target', async (t) => {
  const [layout, button] = [new VerticalLayout(), new Button()];
  const extension = new Badge().extend(button);
  const { page, handle } = await show(t, layout.add(button));
  const remote = handle.find('x-badge');
  layout.disabled = true;
  await assert.rejects(remote.call('bump'), /disabled/);
  assert.equal(remote.state.disabled, true);

  const messages = recordMessages(page);
  Object.assign(layout, { disabled: false, hidden: true });
  extension.text = 'secret';
  new Badge({ text: 'secret too' }).extend(button);
  await assert.rejects(remote.call('bump'), /hidden/);
  assert.doesNotMatch(JSON.stringify(messages), /secret/);
  layout.hidden = false;
  await page.idle();
  assert.deepEqual([texts(handle.children[0]), remote.state.disabled], [['secret', 'secret too'], false]);

  layout.remove(button);
  await assert.rejects(remote.call('bump'), /detached/);
  assert.deepEqual([extension.ui, extension.parent], [undefined, button]);
});

test('a UI can be extended, at any time and through a rebuild, and an extension can be exposed', async (t) => {
  const app = startApp(t, (ui) => {
    new Badge({ text: `run ${app.uis.length}` }).extend(ui);
    ui.expose('loose', new Badge({ text: 'loose' }));
  });
  const page = await open(t, app);
  assert.equal((await page.subscribe('loose')).state.text, 'loose');
  const late = new Badge({ text: 'late' }).extend(app.uis[0]);
  await page.idle();
  const [kept] = page.extensions;
  assert.deepEqual([texts(page), late.parent, await kept.call('bump')], [['run 1', 'late'], app.uis[0], 1]);

  app.gateway.sessions.values().next().value.end();
  await page.idle();
  assert.deepEqual([texts(page), page.extensions[0], late.abortSignal.aborted], [['run 2'], kept, true]);
  await assert.rejects(new Badge().extend(app.uis[0]).client.measure(), { code: 'refused' });
});

test('targets are enforced, and kinds are not mixed up', async (t) => {
  const Picky = Extension(badge, { targets: [Button, Ui] });
  class Fancy extends Button {}
  const { app } = await show(t, new Label());
  for (const target of [new Fancy(), app.uis[0]]) assert.equal(new Picky().extend(target).parent, target);
  assert.throws(
    () => new Picky().extend(new Label()),
    /\[x-badge\] cannot extend <lt-label>\. Give it a Button or Ui/,
  );
  for (const target of [new Badge(), {}, undefined])
    assert.throws(() => new Badge().extend(target), /cannot extend/);
  assert.throws(() => new VerticalLayout().add(new Badge()), /is an extension/);
  assert.throws(() => Component(badge), /Use Extension/);
  assert.throws(() => Extension(label), /extensionContract/);
  assert.throws(() => extensionContract({ attribute: 'badge' }), /hyphen/);
  assert.throws(() => extensionContract({ attribute: 'x-a', primary: 'text' }), /primary "text" is missing/);
});

test("a wrapper's keys may have reserved names, and its children have slots", async (t) => {
  const Odd = Container(
    wrapperContract({
      tag: 'details',
      state: { on: false, key: 0, style: '', children: 0 },
      methods: { focus: v.void() },
    }),
  );
  const odd = new Odd({ on: true, key: 5, children: 2 }).add(new Label({ slot: 'footer' }));
  const { handle } = await show(t, odd);
  assert.deepEqual(
    [handle.state.on, handle.state.key, handle.state.children, handle.key],
    [true, 5, 2, undefined],
  );
  assert.deepEqual(
    handle.children.map(({ slot }) => slot),
    ['footer'],
  );
  assert.throws(() => wrapperContract({ tag: 'a', properties: { hfer: 'href' } }), /"hfer" in properties/);
});
