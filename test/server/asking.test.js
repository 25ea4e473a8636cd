import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { Button, Dialog, Label, TextField, VerticalLayout } from 'liitin/server';
import { open, Probe, show, startApp } from '../support/app.js';
import { deferred, until } from '../support/until.js';

/** A button whose handler gets the UI. */
async function withButton(t, handler, init) {
  const button = new Button(init);
  const layout = new VerticalLayout().add(button);
  button.on('click', () => handler(button.ui, layout));
  const { app, page, handle } = await show(t, layout);
  return { app, page, layout, root: handle, button: handle.children[0] };
}

const answer = (page, caption) => page.dialogs.at(-1).find('lt-button', { caption }).click();

for (const [way, respond, expected] of [
  ['its button', (page) => answer(page, 'Delete'), true],
  ['Cancel', (page) => answer(page, 'Cancel'), false],
  ['closing it', (page) => page.dialogs[0].edit('open', false), false],
  ['the end of the UI', (page) => page.close(), false],
]) {
  test(`ui.confirm gives ${expected} at ${way}, and leaves nothing behind`, async (t) => {
    const given = deferred();
    const { app, page, button } = await withButton(t, async (ui) =>
      given.resolve(await ui.confirm('Delete it?', { confirm: 'Delete', variant: 'danger' })),
    );
    await button.click();
    assert.equal(page.dialogs[0].state.caption, 'Delete it?');
    assert.equal(page.dialogs[0].find('lt-button', { caption: 'Delete' }).state.variant, 'danger');
    await respond(page);
    assert.equal(await given, expected);
    assert.ok(app.stats().components <= 2);
    assert.deepEqual(app.errors, []);
  });
}

test('ui.confirm refuses wrong options, and a loop cannot spin on a UI that has ended', async (t) => {
  const { app, page } = await withButton(t, () => {});
  const [ui] = app.uis;
  assert.throws(() => ui.confirm('Sure?', { ok: 'Yes' }), /ui\.confirm/);
  assert.throws(() => ui.confirm(), /ui\.confirm/);
  await page.close();
  assert.equal(await ui.confirm('Sure?'), false);
  await assert.rejects(async () => {
    while (!(await ui.confirm('Sure?')));
  }, /again and again/);
});

test('a handler is not busy while it waits for the user, and is again once they have answered', async (t) => {
  const [saving, log] = [deferred(), []];
  const ask = async (ui) => (await turn(), await (async () => ui.confirm('Sure?'))());
  const { page, button } = await withButton(t, async (ui) => {
    log.push(await ask(ui), await ask(ui));
    await saving;
    throw new Error('Disk full');
  });
  const clicked = button.click();
  await page.idle();
  assert.equal(page.client.requests.oldest, undefined);
  void answer(page, 'OK');
  await page.idle();
  assert.equal(page.dialogs.length, 1);

  const answered = answer(page, 'Cancel');
  const idle = page.idle().then(() => log.push('idle'));
  await answered;
  assert.equal(page.client.requests.oldest.rest[0], 'click');
  log.push('saved');
  saving.resolve();
  await assert.rejects(clicked, { code: 'handler-failed' });
  await idle;
  assert.deepEqual(log, [true, false, 'saved', 'idle']);
  assert.deepEqual(page.errors, []);
});

test('a handler that asks and does not wait stays busy, and so does one beside it', async (t) => {
  const [work, log] = [deferred(), []];
  const { page, button } = await withButton(t, async (ui) => {
    void ui.confirm('Sure?');
    await work;
  });
  void button.click();
  const idle = page.idle().then(() => log.push('idle'));
  await until(() => page.dialogs.length);
  await turn();
  log.push('worked');
  work.resolve();
  await idle;
  assert.deepEqual(log, ['worked', 'idle']);
});

test("a handler that waits for another user's answer is busy", async (t) => {
  const app = startApp(t, (ui) =>
    ui.expose('it', new Probe({}, () => app.uis[1].confirm('May I?').then(() => {}))),
  );
  const [asker, other] = [await open(t, app), await open(t, app)];
  const called = (await asker.subscribe('it')).call('run');
  await until(() => other.dialogs.length);
  assert.ok(asker.client.requests.oldest);
  await answer(other, 'OK');
  await called;
});

test('calls, edits, factories and ui() may wait for the user too', async (t) => {
  const log = [];
  const app = startApp(t, async (ui) => {
    log.push(await ui.confirm('ui'));
    const field = ui.expose('field', new TextField());
    field.on('change', async ({ fromUser }) => fromUser && !(await ui.confirm('edit')) && (field.value = ''));
    ui.expose('probe', new Probe({}, () => ui.confirm('call').then((yes) => void log.push(yes))));
    ui.expose('made', async () => new Label({ text: String(await ui.confirm('factory')) }));
  });
  const page = await open(t, app);
  const respond = async (question, caption) => {
    await page.idle();
    assert.equal(page.dialogs[0].state.caption, question);
    void answer(page, caption);
    await page.idle();
  };
  const subscribed = page.subscribe('field');
  await respond('ui', 'OK');
  const field = await subscribed;
  await field.setValue('x');
  await respond('edit', 'Cancel');
  assert.equal(field.state.value, '');
  const called = (await page.subscribe('probe')).call('run');
  await respond('call', 'OK');
  await called;
  const made = page.subscribe('made');
  await respond('factory', 'OK');
  assert.equal((await made).state.text, 'true');
  assert.deepEqual(log, [true, true]);
});

test('app.close() does not wait for a question, and its click is not repeated', async (t) => {
  const given = deferred();
  const { app, page, button } = await withButton(t, async (ui) => given.resolve(await ui.confirm('Sure?')));
  await button.click();
  await app.close({ drainMs: Infinity });
  assert.equal(await given, false);
  assert.equal(page.client.requests.unsent.size, 0);
});

test('app.close() waits for a handler that has got its answer', async (t) => {
  const [saving, log] = [deferred(), []];
  const { app, page, button } = await withButton(t, async (ui) => {
    await ui.confirm('Sure?');
    await saving;
  });
  await button.click();
  await answer(page, 'OK');
  const closed = app.close().then(() => log.push('closed'));
  for (let count = 0; count < 5; count++) await turn();
  assert.equal(app.stats().uis, 1);
  saving.resolve();
  await closed;
});

for (const [way, end] of Object.entries({
  'the server closes it': ({ dialog }) => (dialog.open = false),
  'the user closes it': ({ root }) => root.find('lt-dialog').edit('open', false),
  'it is removed': ({ dialog, layout }) => layout.remove(dialog),
  'its UI ends': ({ page }) => page.close(),
})) {
  test(`dialog.show() resolves when ${way}, and not when it is moved`, async (t) => {
    const [dialog, changes] = [new Dialog({ hidden: true }), []];
    dialog.on('change', ({ value }) => changes.push(value));
    let ended = false;
    const scene = await withButton(t, async (ui, layout) => {
      const closed = dialog.show();
      layout.add(dialog);
      await Promise.all([closed, dialog.show()]);
      ended = true;
    });
    await scene.button.click();
    scene.layout.remove(dialog).add(dialog);
    await scene.page.idle();
    assert.deepEqual([ended, scene.root.find('lt-dialog').state.open], [false, true]);
    await end({ ...scene, dialog });
    await until(() => ended);
    assert.deepEqual(changes, way === 'its UI ends' ? [true] : [true, false]);
  });
}

test('a dialog that is in no layout shows in the UI that it is given, and without one says so', async (t) => {
  const dialog = new Dialog({ caption: 'Alone' });
  let show = () => dialog.show();
  const { app, page, button } = await withButton(t, (ui) => show(ui));
  await assert.rejects(
    button
      .click()
      .then(() => page.idle())
      .then(() => Promise.reject(app.errors[0])),
    /show\(ui\)/,
  );
  for (show of [(ui) => dialog.show(ui), () => dialog.show()]) {
    await button.click();
    await page.dialogs[0].edit('open', false);
    await page.idle();
    assert.deepEqual([page.dialogs, dialog.ui], [[], undefined]);
  }
});
