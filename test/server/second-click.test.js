import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { Button, Dialog, Grid, Shortcut, TextField, VerticalLayout } from 'liitin/server';
import { show } from '../support/app.js';
import { deferred, until } from '../support/until.js';

/** Buttons A and B, a field, and a dialog with OK and Cancel. `log` has the captions of the clicks that ran. */
async function scene(t, handlers, { open = false, ...init } = {}) {
  const log = [];
  const button = (caption) => {
    const made = new Button({ caption, ...init });
    made.on('click', () => (log.push(caption), handlers[caption]?.(parts)));
    return made;
  };
  const dialog = new Dialog({ open }).add(button('OK'), button('Cancel'));
  const layout = new VerticalLayout().add(button('A'), button('B'), new TextField(), dialog);
  const { app, page, handle } = await show(t, layout);
  const handles = Object.fromEntries(
    ['A', 'B', 'OK', 'Cancel'].map((caption) => [caption, handle.find('lt-button', { caption })]),
  );
  const parts = { app, page, handle, log, dialog, layout, ui: app.uis[0] };
  /** Clicks with no wait between. It rejects if any is refused. */
  parts.click = (...captions) => Promise.all(captions.map((caption) => handles[caption].click()));
  return parts;
}

test('by default every click counts, and handlers overlap', async (t) => {
  const work = deferred();
  const { log, click } = await scene(t, { A: () => work });
  const clicked = click('A', 'A', 'A', 'B');
  await until(() => log.length === 4);
  work.resolve();
  await clicked;
});

for (const [kind, handler] of Object.entries({
  quick() {},
  slow: () => turn(),
  failing: () => Promise.reject(new Error()),
})) {
  test(`whileBusy: 'ignore' drops clicks until a ${kind} handler has finished`, async (t) => {
    const { log, click, page } = await scene(t, { A: handler }, { whileBusy: 'ignore' });
    for (const round of [1, 2]) {
      await click('A', 'A', 'B', 'A').catch(() => {});
      await page.idle();
      assert.equal(log.join(''), 'AB'.repeat(round));
    }
  });
}

for (const [way, close] of Object.entries({
  closes: ({ dialog }) => (dialog.open = false),
  hides: ({ dialog }) => (dialog.hidden = true),
  removes: ({ dialog, layout }) => layout.remove(dialog),
  'empties and closes': ({ dialog }) => (dialog.clear().open = false),
  'closes and reopens': ({ dialog }) => ((dialog.open = false), (dialog.open = true)),
  'asks a question over': ({ ui }) => ui.confirm('Sure?'),
})) {
  test(`a click that ${way} its dialog drops those behind it, silently`, async (t) => {
    const { log, click, page } = await scene(t, { OK: close }, { open: true });
    await click('OK', 'OK', 'Cancel');
    assert.deepEqual([log, page.errors], [['OK'], []]);
  });

  test(`a click that ${way} its dialog after some work drops a second click`, async (t) => {
    const slowly = async (parts) => (await turn(), await turn(), close(parts));
    const { log, click, page } = await scene(t, { OK: slowly }, { open: true });
    await click('OK', 'OK', 'OK');
    assert.deepEqual([log, page.errors], [['OK'], []]);
  });
}

test('clicks in a dialog that stays all count, in order, and Cancel does not wait for OK', async (t) => {
  const work = deferred();
  const { log, click } = await scene(
    t,
    { OK: ({ layout, dialog }) => (layout.remove(dialog).add(dialog), work) },
    { open: true },
  );
  const clicked = click('OK', 'OK', 'Cancel', 'OK');
  await until(() => log.length === 3);
  work.resolve();
  await clicked;
  assert.deepEqual(log, ['OK', 'OK', 'Cancel', 'OK']);
});

test('a repetition does not wait for ever on a handler that goes on working', async (t) => {
  const work = deferred();
  const { log, handle, layout, page } = await scene(t, {});
  layout.children[2].on('enter', () => (log.push('enter'), work));
  await page.idle();
  const entered = [1, 2].map(() => handle.find('lt-text-field').emit('enter'));
  await until(() => log.length === 2);
  work.resolve();
  await Promise.all(entered);
});

for (const [gesture, make] of Object.entries({
  'Enter in a field': (layout, handler) => {
    layout.children[2].on('enter', handler);
    return (root) => root.find('lt-text-field').emit('enter');
  },
  'a shortcut': (layout, handler) => {
    new Shortcut({ keys: 'Alt+D' }).extend(layout).on('press', handler);
    return (root) => root.find('lt-shortcut').emit('press');
  },
  "a row's activation": (layout, handler) => {
    const grid = new Grid({ rows: [{ id: 1 }], rowKey: 'id', columns: [{ key: 'id' }] });
    grid.on('activate', handler);
    layout.add(grid);
    return (root) => void root.find('lt-grid').call('activate', 1);
  },
})) {
  test(`${gesture}, made twice, asks once though its handler works first`, async (t) => {
    const { log, page, handle, layout, ui } = await scene(t, {});
    const act = make(layout, async () => (log.push('asked'), await turn(), await ui.confirm('Sure?')));
    await page.idle();
    await Promise.all([act(handle), act(handle)]);
    await page.idle();
    assert.deepEqual([log, page.dialogs.length, page.errors], [['asked'], 1, []]);
    await page.dialogs[0].edit('open', false);
    await page.idle();
  });
}

test('a click that opens a dialog drops those behind the dialog, and no later ones', async (t) => {
  const { log, click } = await scene(t, { A: ({ dialog }) => (dialog.open = true) });
  await click('A', 'A', 'B', 'OK');
  assert.deepEqual(log, ['A', 'OK']);
  await click('B');
  assert.deepEqual(log, ['A', 'OK', 'B']);
});

test('a dialog that no click opened or closed drops nothing', async (t) => {
  const work = deferred();
  const { log, click, dialog } = await scene(t, { A: () => work });
  const clicked = click('A');
  await until(() => log.length);
  dialog.open = true;
  await click('B');
  dialog.open = false;
  await click('OK');
  assert.deepEqual(log, ['A', 'B', 'OK']);
  work.resolve();
  await clicked;
});

test("Enter and shortcuts are dropped as clicks are, and a shortcut's press goes with its click", async (t) => {
  const { log, click, page, handle, layout, dialog, ui } = await scene(t, {
    A: ({ dialog }) => (dialog.open = true),
  });
  const listen = (shortcut, name) => shortcut.on('press', () => log.push(name));
  listen(new Shortcut({ keys: 'Alt+A' }).extend(layout.children[0]), 'press');
  listen(new Shortcut({ keys: 'Alt+N', behindModal: false }).extend(ui), 'silent');
  listen(new Shortcut({ keys: 'F1' }).extend(ui), 'global');
  layout.children[2].on('enter', () => log.push('enter'));
  await page.idle();
  const shortcut = () => [click('A'), handle.find('lt-shortcut').emit('press')];
  await Promise.all([
    ...shortcut(),
    ...shortcut(),
    handle.find('lt-text-field').emit('enter'),
    ...page.extensions.map((extension) => extension.emit('press')),
  ]);
  assert.deepEqual([log, dialog.open], [['A', 'press', 'global'], true]);
});

test('a click on a button that went away outside the dialog is refused, and not dropped', async (t) => {
  const { click } = await scene(
    t,
    { OK: ({ dialog, layout }) => ((dialog.open = false), layout.remove(layout.children[0])) },
    { open: true },
  );
  await assert.rejects(click('OK', 'A'), { code: 'refused' });
});

test("a row's activation is dropped behind the dialog that a button in its cell has opened", async (t) => {
  const dialog = new Dialog();
  const log = [];
  const component = () => {
    const button = new Button();
    button.on('click', () => void (dialog.open = true));
    return button;
  };
  const grid = new Grid({ rowKey: 'id', rows: [{ id: 1 }], columns: [{ key: 'open', component }] });
  grid.on('activate', () => log.push('activate'));
  const { page, handle } = await show(t, new VerticalLayout().add(grid, dialog));
  await page.idle();
  await Promise.all([handle.find('lt-button').click(), handle.find('lt-grid').call('activate', 1)]);
  assert.deepEqual([dialog.open, log], [true, []]);
});
