import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button, Dialog, TextField } from 'liitin/server';
import { startSite, useBrowser } from '../support/site.js';

const visit = useBrowser();
const long = 'This cannot be undone, and the invoices will be kept without a customer. '.repeat(3);

async function scene(t) {
  const { app, url } = await startSite(t, '<lt-button connect="it"></lt-button>', (ui) =>
    ui.expose('it', new Button()),
  );
  const page = await visit(t, url);
  // A laptop's screen at 400% zoom.
  await page.setViewportSize({ width: 320, height: 256 });
  await page.live('lt-button');
  return { page, ui: app.uis[0] };
}

/** Whether all of it can be seen, once the focus has scrolled to it. */
function isInSight(locator) {
  return locator.evaluate(async (it) => {
    it.focus();
    it.scrollIntoView({ block: 'nearest' });
    const [entry] = await new Promise((resolve) => new IntersectionObserver(resolve).observe(it));
    return entry.intersectionRatio > 0.9;
  });
}

test('on a low screen a long caption leaves room for the rest of a dialog, and paper gets all of it', async (t) => {
  const { page, ui } = await scene(t);
  const fields = [...'abcdefgh'].map((caption) => new TextField({ caption }));
  void new Dialog({ caption: long }).add(...fields, new Button({ caption: 'Save', slot: 'footer' })).show(ui);
  const [last, save] = [page.getByLabel('h', { exact: true }), page.getByRole('button', { name: 'Save' })];
  assert.deepEqual([await isInSight(last), await isInSight(save)], [true, true]);

  await page.emulateMedia({ media: 'print' });
  const clipped = (parts) => parts.filter((it) => it.scrollHeight > it.clientHeight + 1).length;
  assert.equal(await page.locator('dialog, [part=content]').evaluateAll(clipped), 0);
});

test('a question is described by its text, and follows the direction of the page', async (t) => {
  const { page, ui } = await scene(t);
  void ui.confirm(long, { caption: 'Delete?' });
  const dialog = page.getByRole('dialog', { name: 'Delete?' });
  await dialog.waitFor();
  const { nodes } = await (await page.context().newCDPSession(page)).send('Accessibility.getFullAXTree');
  assert.equal(nodes.find(({ role }) => role?.value === 'dialog').description.value.trim(), long.trim());
  await page.evaluate(() => (document.dir = 'rtl'));
  assert.equal(await dialog.evaluate((it) => getComputedStyle(it).direction), 'rtl');
});

test('notifications that outgrow the screen scroll, and are not printed', async (t) => {
  const { page, ui } = await scene(t);
  for (let count = 0; count < 5; count++) ui.notify(long, { kind: 'error' });
  const buttons = page.getByRole('button', { name: 'Dismiss' });
  assert.deepEqual([await isInSight(buttons.nth(4)), await isInSight(buttons.first())], [true, true]);
  await page.emulateMedia({ media: 'print' });
  assert.equal(await buttons.count(), 0);
});
