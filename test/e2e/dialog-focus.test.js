import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button, Dialog, NumberField, Shortcut, TextField, Tooltip, VerticalLayout } from 'liitin/server';
import { aim, press } from '../support/person.js';
import { startSite, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();

/** A page whose button opens dialog A, whose button opens B. Each component's `id` is its name in `parts`. */
async function scene(t, more) {
  const parts = {};
  const make = (Class, id, init) => (parts[id] = new Class({ id, caption: id, ...init }));
  const site = await startSite(
    t,
    '<lt-outlet connect="it"></lt-outlet>',
    (ui) => {
      const [button, field] = [Button, TextField].map((Class) => (id) => make(Class, id));
      const a = make(Dialog, 'a').add(field('a1'), button('openB'), field('a2'));
      const b = make(Dialog, 'b').add(field('b1'), field('b2'), field('b3'));
      parts.holder = new VerticalLayout();
      parts.root = new VerticalLayout().add(
        button('first'),
        button('openA'),
        button('last'),
        a,
        b,
        parts.holder,
      );
      parts.openA.on('click', () => (a.open = true));
      parts.openB.on('click', () => (b.open = true));
      parts.ui = ui;
      more?.(parts, make);
      ui.expose('it', parts.root);
    },
    { latency: 100 },
  );
  const page = await visit(t, site.url);
  await page.live('lt-button');
  await page.idle();
  const state = () =>
    page.evaluate(() => {
      const shown = [...document.querySelectorAll('lt-dialog')].filter((it) =>
        it.shadowRoot?.querySelector(':modal'),
      );
      const { id, localName } = document.activeElement;
      return `${id || localName} in [${shown.map(({ id }) => id).sort()}]`;
    });
  /** Waits until the focus and the open dialogs are these, and stay so while the server catches up. */
  const expect = async (expected) => {
    await until(async () => (await state()) === expected, 5000).catch(() => {});
    await page.idle();
    assert.equal(await state(), expected);
  };
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key);
  };
  const openA = async () => {
    await page.locator('#openA').focus();
    await keys('Enter');
    await expect('a1 in [a]');
  };
  const openBoth = async () => {
    await openA();
    await keys('Tab', 'Enter');
    await expect('b1 in [a,b]');
  };
  return { page, parts, expect, keys, openA, openBoth };
}

test('Escape closes only the top dialog, even of several that opened together, or if it is held', async (t) => {
  const { page, parts, expect, keys, openBoth } = await scene(t);
  await page.locator('#openA').focus();
  for (const dialog of [parts.a, parts.b]) dialog.open = true;
  await expect('b1 in [a,b]');
  await keys('Escape');
  await expect('a1 in [a]');
  await keys('Escape');
  await expect('openA in []');

  await openBoth();
  for (let count = 0; count < 3; count++) await page.keyboard.down('Escape');
  await page.keyboard.up('Escape');
  await expect('openB in [a]');
  parts.b.open = parts.b.readOnly = true;
  await expect('b1 in [a,b]');
  await keys('Escape', 'Escape', 'Escape');
  await expect('b1 in [a,b]');
});

test('the focus returns to the first opener, however the lower dialog went', async (t) => {
  const { parts, expect, keys, openBoth } = await scene(t);
  const { a, b, root } = parts;
  for (const go of [() => (a.open = false), () => (a.hidden = true), () => root.remove(a)]) {
    await openBoth();
    go();
    await expect('b1 in [b]');
    await keys('Escape');
    await expect('openA in []');
    root.add(Object.assign(a, { open: false, hidden: false }));
  }
  await openBoth();
  root.remove(a, b);
  await expect('openA in []');
});

test('a dialog that takes the place of another inherits its opener', async (t) => {
  const { parts, expect, keys, openA } = await scene(t);
  await openA();
  parts.b.open = true;
  parts.root.remove(parts.a);
  await expect('b1 in [b]');
  await keys('Escape');
  await expect('openA in []');
});

test('dialogs that are moved keep their order, the focus and the text', async (t) => {
  const { page, parts, expect, keys, openBoth } = await scene(t);
  await openBoth();
  await keys('Tab', 'x');
  for (const dialog of [parts.a, parts.b]) {
    parts.holder.add(dialog);
    await page.idle();
    await expect('b2 in [a,b]');
    await keys('y');
  }
  await keys('Escape');
  await expect('openB in [a]');
  assert.equal(parts.b2.value, 'xyy');
});

test('a dialog holds the focus for a control that goes from under it, and Tab goes on from there', async (t) => {
  const { parts, expect, keys, openBoth } = await scene(t);
  await openBoth();
  await keys('Tab');
  for (const flag of ['disabled', 'hidden']) {
    parts.b2[flag] = true;
    await expect('b in [a,b]');
    parts.b2[flag] = false;
    await expect('b2 in [a,b]');
  }
  parts.b.remove(parts.b2);
  await expect('b in [a,b]');
  await keys('x', 'Tab');
  await expect('b3 in [a,b]');
  assert.deepEqual([parts.b1.value, parts.b3.value], ['', '']);
});

test('Tab goes round a dialog both ways, by way of the browser, however slow the user is', async (t) => {
  const { page, expect, keys, openBoth } = await scene(t);
  await openBoth();
  const isOn = (id) => page.evaluate((id) => document.activeElement.id === id, id);
  for (const [key, end] of [
    ['Shift+Tab', 'b3'],
    ['Tab', 'b1'],
  ]) {
    for (let count = 0; count < 4 && !(await isOn(end)); count++) await keys(key).then(page.idle);
    await expect(`${end} in [a,b]`);
  }
});

test("the server's focus() wins over a dialog that opens or closes with it", async (t) => {
  const { parts, expect, openA } = await scene(t);
  const { a, a2, b, b2 } = parts;
  await openA();
  for (const [change, field, expected] of [
    [() => (b.open = true), b2, 'b2 in [a,b]'],
    [() => (b.open = false), a2, 'a2 in [a]'],
  ]) {
    change();
    await field.client.focus();
    await expect(expected);
  }
  const next = new TextField({ id: 'next' });
  parts.root.remove(a).add(next);
  await next.client.focus();
  await expect('next in []');
});

test('the server can focus a field of a dialog whose code is still to come', async (t) => {
  const site = await startSite(t, '<lt-text-field connect="it"></lt-text-field>', (ui) =>
    ui.expose('it', new TextField()),
  );
  const page = await visit(t, site.url);
  await page.live('lt-text-field');
  const second = new TextField({ id: 'second' });
  void new Dialog().add(new TextField(), second).show(site.app.uis[0]);
  await second.client.focus();
  await page.idle();
  assert.equal(await page.evaluate(() => document.activeElement.id), 'second');
});

test('the focus goes beside an opener that is gone, and to the opener if that comes back', async (t) => {
  const { parts, expect, keys, openA } = await scene(t);
  await openA();
  parts.openA.disabled = true;
  await expect('a1 in [a]');
  await keys('Escape');
  await expect('last in []');
  parts.openA.disabled = false;
  await expect('openA in []');

  // As a row goes, some time after its Delete was confirmed.
  await openA();
  await keys('Escape');
  await expect('openA in []');
  parts.root.remove(parts.openA, parts.last);
  await expect('first in []');
});

test('a button that is disabled under the keyboard keeps the focus, and does nothing', async (t) => {
  let clicks = 0;
  const { page, parts, expect, keys } = await scene(t, ({ first }) =>
    first.on('click', () => (clicks++, (first.disabled = true))),
  );
  await keys('Tab', 'Enter');
  await page.locator('#first [aria-disabled=true]').waitFor();
  await keys('Enter');
  await expect('first in []');
  await keys('Tab');
  await page.locator('#first button:disabled').waitFor();
  assert.deepEqual([clicks, parts.first.disabled, await page.errors()], [1, true, []]);
});

test('a field that is disabled under the caret has it back when it is enabled', async (t) => {
  const field = new TextField({ value: 'ac' });
  const site = await startSite(
    t,
    '<lt-text-field connect="it"></lt-text-field>',
    (ui) => ui.expose('it', field),
    { latency: 100 },
  );
  const page = await visit(t, site.url);
  await page.live('lt-text-field');
  for (const key of ['Tab', 'End', 'ArrowLeft']) await page.keyboard.press(key);
  field.disabled = true;
  await page.locator('input:disabled').waitFor();
  field.disabled = false;
  await page.locator('input:focus').waitFor();
  await page.keyboard.press('b');
  await page.idle();
  assert.equal(field.value, 'abc');
});

test('shortcuts act in the top dialog and see what was just typed; behindModal silences those of the UI', async (t) => {
  const log = [];
  const { page, parts, expect, keys, openBoth } = await scene(t, ({ ui, first, openB, b }, make) => {
    const [text, number] = [
      make(TextField, 'text', { sync: 'change' }),
      make(NumberField, 'number', { sync: 'deferred' }),
    ];
    const listen = (target, init, name) =>
      new Shortcut(init).extend(target).on('press', () => log.push(name()));
    b.add(text, number);
    listen(first, { keys: 'Alt+S' }, () => 'page');
    listen(openB, { keys: 'Alt+S', action: 'none' }, () => 'a');
    listen(b, { keys: 'Alt+S' }, () => `${text.value} ${number.value}`);
    listen(ui, { keys: 'Alt+G' }, () => 'global');
    listen(ui, { keys: 'Alt+N', behindModal: false }, () => 'new');
  });
  await openBoth();
  await page.locator('#text').focus();
  await keys('h', 'i', 'Alt+S', 'Tab', '4', '2', 'Alt+S', 'Alt+G', 'Alt+N', 'Escape');
  await expect('openB in [a]');
  parts.a.remove(parts.a1);
  await keys('Alt+S', 'Alt+N', 'Escape');
  await expect('openA in []');
  await keys('Alt+S', 'Alt+N');
  await page.idle();
  assert.deepEqual(log, ['hi null', 'hi 42', 'global', 'a', 'page', 'new']);
});

test('tooltips and notifications work above dialogs, and a tooltip behind one goes', async (t) => {
  const { page, parts, expect, keys } = await scene(t, ({ openA, b1 }) => {
    new Tooltip({ text: 'Behind', delay: 0 }).extend(openA);
    new Tooltip({ text: 'Above' }).extend(b1);
  });
  await page.locator('#openA').hover();
  await page.getByText('Behind').waitFor();
  parts.a.open = true;
  await page.getByText('Behind').waitFor({ state: 'hidden' });
  parts.ui.notify('Failed', { kind: 'error' });
  parts.b.open = true;
  await page.getByText('Above').waitFor();
  await keys('Escape');
  await expect('b1 in [a,b]');

  parts.holder.add(parts.a);
  await page.idle();
  const dismiss = page.locator('#b lt-notifications:popover-open button');
  await dismiss.click({ trial: true });
  await press(page, await aim(dismiss));
  await page.getByText('Failed').waitFor({ state: 'detached' });
  await expect('b1 in [a,b]');
});
