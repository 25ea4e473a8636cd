import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Button,
  Checkbox,
  DateField,
  FormLayout,
  Label,
  NumberField,
  PasswordField,
  Shortcut,
  TextArea,
  TextField,
  VerticalLayout,
} from 'liitin/server';
import * as v from 'valibot';
import { aim, press } from '../support/person.js';
import { startSite, useBrowser } from '../support/site.js';
import { deferred, until } from '../support/until.js';

const visit = useBrowser({ ignoreDefaultArgs: ['--disable-back-forward-cache'] });
const outlet = '<lt-outlet connect="it"></lt-outlet>';

/** A column of components, and below them a button that counts its clicks. */
async function form(t, components, body = outlet) {
  const save = Object.assign(new Button({ caption: 'Save' }), { clicks: 0 });
  save.on('click', () => save.clicks++);
  const layout = new VerticalLayout().add(...components, save);
  const site = await startSite(t, body, (ui) => ui.expose('it', layout));
  const page = await visit(t, site.url);
  await page.live('lt-button');
  await page.idle();
  site.proxy.latency = 100;
  return { ...site, page, save, target: page.getByRole('button', { name: 'Save' }) };
}

/** The top edge of a control, which any shift takes from under the pointer. */
async function edge(locator, side = 'top') {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: side === 'top' ? y + 3 : y + height - 3 };
}

for (const [Field, good, unfinished] of [
  [NumberField, '1', '-'],
  [DateField, '2026-12-31', '12/'],
]) {
  test(`a ${Field.name}'s own message, shown on blur, does not move the button that is being pressed`, async (t) => {
    const { page, save, target } = await form(t, [new Field({ caption: 'Entry' })]);
    const input = page.locator('input#control');
    for (const [index, click] of [press, tap].entries()) {
      await input.fill(good);
      await page.idle();
      // Unfinished text is no fault until the user leaves it.
      await input.fill(unfinished);
      await click(page, await edge(target));
      await page.locator(`${Field.contract.tag} #error:not(:empty)`).waitFor();
      await page.idle();
      assert.equal(save.clicks, index + 1);
    }
  });
}

async function tap(page, place) {
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setTouchEmulationEnabled', { enabled: true });
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [place] });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

for (const [what, before, after, side] of [
  ['appears', '', 'Required', 'top'],
  ['vanishes', 'Required', '', 'bottom'],
]) {
  test(`a message from the server that ${what} during a press waits for the click`, async (t) => {
    const field = new TextField({ caption: 'Name', errorMessage: before });
    field.on('blur', () => (field.errorMessage = after));
    const { page, save, target, proxy } = await form(t, [field]);
    // So that the answer to the blur comes while the button is down.
    proxy.latency = 0;
    await page.getByLabel('Name').focus();
    const { x, y } = await edge(target, side);
    await page.mouse.click(x, y, { delay: 200 });
    await page.idle();
    assert.deepEqual([save.clicks, await page.locator('lt-text-field #error').innerText()], [1, after]);
  });
}

test('rows that come and go above a button take none of its clicks', async (t) => {
  const row = new Label({ text: 'Row', height: '5em' });
  const { page, save, target } = await form(t, [row]);
  const timer = setInterval(() => (row.hidden = !row.hidden), 70);
  t.after(() => clearInterval(timer));
  await target.evaluate((button) =>
    button.addEventListener('pointerdown', () => (window.downs = (window.downs ?? 0) + 1)),
  );
  const place = await aim(target);
  await until(async () => (await press(page, place), (await page.evaluate(() => window.downs)) >= 6));
  await page.idle();
  assert.equal(save.clicks, await page.evaluate(() => window.downs));
});

test('a button that is held down does not stop the page for long, nor a drag at all', async (t) => {
  const label = new Label();
  const { page, target } = await form(t, [label]);
  await target.hover();
  await page.mouse.down();
  label.text = 'Held';
  await page.getByText('Held').waitFor();
  await page.mouse.up();
  await page.idle();

  // With the cap out of play, only the drag can end this wait.
  await page.evaluate(() => {
    const { setTimeout } = window;
    window.setTimeout = (act, ms) => (ms === 1000 ? 0 : setTimeout(act, ms));
  });
  await page.mouse.down();
  await page.mouse.move(300, 300);
  label.text = 'Dragged';
  await page.getByText('Dragged').waitFor();
});

test('clicking on and on at a disabled button does not keep it disabled', async (t) => {
  const { page, save, target } = await form(t, []);
  save.disabled = true;
  await page.idle();
  const place = await aim(target);
  await page.evaluate(() => {
    const { setTimeout } = window;
    // However slow this machine is, no wait for a click runs out between two presses.
    window.setTimeout = (act, ms) => (ms >= 300 && ms <= 1000 ? 0 : setTimeout(act, ms));
  });
  await press(page, place);
  save.disabled = false;
  await until(async () => (await press(page, place), save.clicks));
});

/** An outlet of records, each of which comes when its gate opens. */
async function records(t, children = '') {
  const gates = Array.from({ length: 5 }, deferred);
  const fields = [];
  const ui = (ui) => {
    ui.expose('other', new FormLayout().add(new Label({ text: 'Other' })));
    ui.expose('record', v.object({ id: v.number() }), async ({ id }) => {
      if (await gates[id]) throw new Error('secret');
      fields[id] = ['change', 'deferred'].map((sync) => new TextField({ caption: sync, sync }));
      for (const field of fields[id]) field.on('blur', () => {});
      return new VerticalLayout().add(new Label({ text: `Record ${id}` }), ...fields[id]);
    });
  };
  const body = `<lt-outlet connect="record" params='{"id":0}'>${children}</lt-outlet>`;
  const { url } = await startSite(t, body, ui, { latency: 100, onError() {} });
  const page = await visit(t, url);
  const element = page.locator('lt-outlet');
  const set = (properties) =>
    element.evaluate((outlet, given) => void Object.assign(outlet, given), properties);
  const says = (text) => until(async () => (await element.ariaSnapshot()) === text);
  return { page, gates, fields, element, set, says };
}

test('an outlet keeps its old tree, inert, until the new one shows, and loses no text', async (t) => {
  const { page, gates, fields, element, set } = await records(t);
  gates[0].resolve();
  await page.getByLabel('deferred').pressSequentially('one');
  await page.getByLabel('change').pressSequentially('two');
  await element.evaluate((outlet) => {
    window.seen = new Set();
    const look = () => {
      const labels = [...outlet.querySelectorAll('lt-label')].filter(
        (label) => label.offsetHeight && label.text,
      );
      window.seen.add(labels.map((label) => label.text + (label.closest('[inert]') ? ', inert' : '')).join());
      requestAnimationFrame(look);
    };
    look();
  });
  const seen = (text) => page.waitForFunction((text) => window.seen.has(text), text);
  for (const id of [1, 2, 3]) await set({ params: { id } });
  await seen('Record 0, inert');
  for (const gate of gates) gate.resolve();
  await seen('Record 3');
  // This one's code has yet to load.
  await set({ connect: 'other', params: undefined });
  await seen('Other');
  await page.idle();
  assert.deepEqual(await page.evaluate(() => [...window.seen]), [
    'Record 0',
    'Record 0, inert',
    'Record 3',
    'Record 3, inert',
    'Other',
  ]);
  assert.deepEqual([fields[0].map(({ value }) => value), await page.errors()], [['two', 'one'], []]);

  // The same component comes back.
  await set({ params: { id: 1 } });
  await page.idle();
  assert.equal(await page.locator('[inert]').count(), 0);
});

test('an outlet says that it is loading or has failed, and recovers', async (t) => {
  const { page, gates, set, says } = await records(t);
  await says('- text: Loading…');
  gates[0].resolve('fail');
  await says('- alert: This could not be loaded.');
  gates[1].resolve();
  await set({ params: { id: 1 } });
  await page.getByText('Record 1').waitFor();
  assert.equal(await page.getByRole('alert').count(), 0);
  await set({ connect: 'unknown' });
  await says('- alert: This could not be loaded.');
  await set({ connect: undefined });
  await says('');
});

test("the page's own slots replace those words, and no other message is added", async (t) => {
  const { page, gates, says } = await records(t, '<b slot="loading">Wait</b><b slot="failed">Sorry</b>');
  await says('- text: Wait');
  gates[0].resolve('fail');
  await says('- alert: Sorry');
  await page.waitForLoadState('networkidle');
  assert.equal(await page.getByRole('alert').count(), 1);
});

test('an outlet whose ui() throws, or whose page is refused, says so', async (t) => {
  const fail = () => Promise.reject(new Error('secret'));
  for (const [ui, options] of [[fail], [() => {}, { authenticate: fail }]]) {
    const page = await visit(t, (await startSite(t, outlet, ui, { ...options, onError() {} })).url);
    assert.equal(await page.getByRole('alert').innerText(), 'This could not be loaded.');
  }
});

/** Notes each value that the server gets. */
function logged(log, field) {
  field.on('change', ({ value }) => log.push(value));
  return field;
}

test('debounce sends the text when typing pauses', async (t) => {
  const log = [];
  const kinds = [TextField, TextArea, PasswordField];
  const { page } = await form(
    t,
    kinds.map((Field) => logged(log, new Field({ caption: Field.name, debounce: 300 }))),
  );
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 1000);
  for (const [index, { name }] of kinds.entries()) {
    for (const key of 'abc') {
      await page.getByLabel(name).press(key);
      await page.clock.runFor(200);
    }
    await page.clock.runFor(100);
    await until(() => log.length > index);
  }
  assert.deepEqual(log, ['abc', 'abc', 'abc']);
});

test('text that debounce holds goes ahead of whatever the user does next', async (t) => {
  const log = [];
  const field = logged(log, new TextField({ caption: 'Name', debounce: 600_000 }));
  const [box, held] = [new Checkbox(), new TextField({ caption: 'Held', sync: 'deferred' })];
  box.on('change', () => log.push('box'));
  const { page, save, target, url } = await form(t, [field, box, held]);
  save.on('click', () => log.push('click'));
  new Shortcut({ keys: 'Alt+S' }).extend(save);
  new Shortcut({ keys: 'Alt+B' }).extend(box);
  await page.idle();

  let text = '';
  for (const [act, ...then] of [
    [() => press(page, target), 'click'],
    [() => page.keyboard.press('Alt+S'), 'click'],
    [() => page.keyboard.press('Alt+B'), 'box'],
    [() => page.keyboard.press('Enter')],
    [() => page.keyboard.press('Tab')],
    [
      () =>
        page
          .getByLabel('Held')
          .evaluate((input) => (input.value = 'held'))
          .then(page.idle),
    ],
    [() => page.goto(`${url}/other`)],
  ]) {
    await page.getByLabel('Name').press('End');
    await page.keyboard.type('ab');
    text += 'ab';
    await act();
    await until(() => log.length > then.length);
    assert.deepEqual(log.splice(0), [text, ...then], String(act));
  }
  assert.equal(held.value, '');
});

test('a page with debounce can show the field of a server that has none', async () => {
  const { textField } = await import('liitin/shared');
  assert.doesNotMatch(textField.members.join(), /debounce/);
});
