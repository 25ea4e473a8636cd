import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { Button, DateField, Dialog, VerticalLayout } from 'liitin/server';
import { press } from '../support/person.js';
import { startSite, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();
const BODY = '<main lang="en-US"><lt-outlet connect="it"></lt-outlet></main>';

async function show(t, root, { body = BODY, prepare } = {}) {
  const { url, proxy } = await startSite(t, body, (ui) => ui.expose('it', root), { latency: 100 });
  const page = await visit(t, url, prepare);
  await page.live('lt-date-field');
  const [opener, calendar] = [page.locator('[part=calendar-button]'), page.locator('[part=calendar]')];
  const day = (name) => calendar.getByRole('gridcell', { name });
  async function open() {
    await press(page, opener);
    await page.locator('[popover][style*=translate] td:focus').waitFor();
  }
  return { page, proxy, opener, calendar, day, open };
}

test('a click on Save straight after typing saves the date, even one that could have gone on', async (t) => {
  const [field, save, saved] = [new DateField({ caption: 'Due' }), new Button({ caption: 'Save' }), []];
  save.on('click', () => saved.push(field.value));
  const { page } = await show(t, new VerticalLayout().add(field, save));
  for (const text of ['12/31/26', '12/31/20', '2026-12-3']) {
    await page.locator('input').selectText();
    await page.keyboard.type(text);
    await press(page, page.getByRole('button', { name: 'Save' }));
  }
  await until(() => saved.length === 3);
  assert.deepEqual(saved, ['2026-12-31', '2020-12-31', '2026-12-03']);
});

test('in a modal dialog the calendar can be used, and Escape or a click beside it closes it alone', async (t) => {
  const field = new DateField({ caption: 'Due', value: '2026-03-10' });
  const dialog = new Dialog({ caption: 'Ticket', open: true }).add(field);
  const { page, calendar, day, open } = await show(t, dialog);
  for (const close of [() => page.keyboard.press('Escape'), () => press(page, page.getByText('Ticket'))]) {
    await open();
    await close();
    await calendar.waitFor({ state: 'detached' });
  }
  await open();
  await press(page, calendar.getByRole('button', { name: 'Next month' }));
  await press(page, day('April 30, 2026'));
  await page.idle();
  assert.deepEqual([field.value, dialog.open], ['2026-04-30', true]);
});

test('the calendar fits 320 px and passes axe, in either direction and in forced colours', async (t) => {
  const field = new DateField({ caption: 'Due', value: '2026-03-10', min: '2026-03-04' });
  const prepare = (tab) => tab.setViewportSize({ width: 320, height: 400 });
  const { page, calendar, open } = await show(t, field, { prepare });
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  for (const [lang, dir, forcedColors] of [
    ['en-US', 'ltr', 'none'],
    ['ar-EG', 'rtl', 'none'],
    ['pt-BR', 'ltr', 'active'],
  ]) {
    await page.emulateMedia({ forcedColors });
    await page.locator('main').evaluate((main, own) => void Object.assign(main, own), { lang, dir });
    await open();
    const { x, y, width, height } = await calendar.boundingBox();
    assert.ok(x >= 0 && y >= 0 && x + width <= 320 && y + height <= 400, `${lang}: ${[x, y, width, height]}`);
    const backgroundOf = (day) => getComputedStyle(day).backgroundColor;
    assert.notEqual(
      await calendar.locator('[part~=selected]').evaluate(backgroundOf),
      await calendar.evaluate(backgroundOf),
    );
    const violations = await page.evaluate(async () => (await window.axe.run('main')).violations);
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    await page.keyboard.press('Escape');
  }
});

test("the calendar's code is loaded when it is first opened", async (t) => {
  const scripts = [];
  const prepare = (tab) =>
    tab.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  const hasCalendars = async () => (await Promise.all(scripts)).some((code) => code.includes('ethioaa'));
  const { open } = await show(t, new DateField(), { prepare });
  assert.equal(await hasCalendars(), false);
  await open();
  assert.equal(await hasCalendars(), true);
});

test("without that code, the button opens the browser's own calendar", async (t) => {
  const field = new DateField({ value: '2026-03-10' });
  const { page, opener } = await show(t, field);
  await page.route('**/chunks/*', (route) => route.abort());
  await press(page, opener);
  await page.locator('input[type=date]:open').waitFor({ state: 'attached' });
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await until(() => field.value === '2026-03-11');
});

test("a touch device has the browser's date input, which sends no year on the way either", async (t) => {
  const [field, values] = [new DateField({ min: '0001-01-01' }), []];
  field.on('change', ({ value }) => values.push(value));
  const prepare = async (tab) =>
    (await tab.context().newCDPSession(tab)).send('Emulation.setTouchEmulationEnabled', { enabled: true });
  const { page, opener } = await show(t, field, { prepare });
  const input = page.locator('input');
  assert.deepEqual([await input.getAttribute('type'), await opener.count()], ['date', 0]);
  await input.focus();
  for (const key of '03032026') {
    await page.keyboard.press(key);
    await page.idle();
  }
  assert.deepEqual(values, ['2026-03-03']);

  await page.keyboard.press('Backspace');
  await until(() => field.inputError);
  field.value = null;
  await until(() => input.evaluate(({ validity }) => !validity.badInput));
});
