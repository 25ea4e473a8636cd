import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CustomLayout, Dialog, Label } from 'liitin/server';
import { open, show, startApp } from '../support/app.js';

test('put() replaces what is at a location, and moves a child that is at another', async (t) => {
  const [a, b] = ['a', 'b'].map((text) => new Label({ text }));
  const layout = new CustomLayout().put('left', a).put('right', b);
  const { page, handle } = await show(t, layout);
  const shown = () => handle.children.map(({ slot, state }) => `${slot}=${state.text}`);
  assert.deepEqual(shown(), ['left=a', 'right=b']);
  layout.put('left', b);
  await page.idle();
  assert.deepEqual(shown(), ['left=b']);
  assert.deepEqual([layout.at('left'), layout.at('right'), a.ui], [b, undefined, undefined]);
  assert.throws(() => layout.put(a), /a location is a string/);
});

test('the user cannot close a read-only dialog', async (t) => {
  const dialog = new Dialog({ open: true, readOnly: true });
  const { handle } = await show(t, dialog);
  await assert.rejects(handle.edit('open', false), { code: 'refused' });
  assert.equal(dialog.open, true);
});

test('notifications arrive in order, from ui() on, and bad ones are refused', async (t) => {
  const app = startApp(t, (ui) => ui.notify('Welcome'));
  const page = await open(t, app);
  const [ui] = app.uis;
  ui.notify('Gone', { kind: 'error', duration: Infinity })();
  await page.idle();
  assert.deepEqual(page.notifications, [
    { text: 'Welcome', kind: 'info' },
    { text: 'Gone', kind: 'error' },
  ]);
  for (const bad of [[7], ['x', { kind: 'fatal' }], ['x', { duration: 0 }], ['x', { type: 'info' }]])
    assert.throws(() => ui.notify(...bad), /ui\.notify/);

  ui.notify('Unseen');
  await page.close();
  ui.notify('Too late')();
  assert.deepEqual([app.errors, page.errors], [[], []]);
});
