import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startDemo } from '../support/demo.js';
import { useBrowser } from '../support/site.js';

const visit = useBrowser();

async function openExample(t, name) {
  const { url } = await startDemo(t);
  const foreign = [];
  t.after(() => assert.deepEqual(foreign, []));
  return visit(t, `${url}/examples/${name}.html`, (tab) =>
    tab.route(
      ({ origin }) => origin !== url,
      (route) => (foreign.push(route.request().url()), route.abort()),
    ),
  );
}

test("the link's preview opens by the pointer and from the server, which hears of it", async (t) => {
  const page = await openExample(t, 'link-preview');
  const bubble = page.getByRole('tooltip');
  const toggle = page.getByRole('button', { name: 'Toggle' });
  await page.getByRole('link', { name: 'counter example' }).hover();
  await page.getByText('Times opened: 1').waitFor();
  assert.match(await bubble.textContent(), /a server class and an element/);
  assert.equal(
    await bubble.evaluate((element) => getComputedStyle(element).backgroundColor),
    'rgb(26, 43, 77)',
  );
  await page.mouse.move(0, 0);
  await bubble.waitFor({ state: 'hidden' });

  await toggle.click();
  await page.getByText('Times opened: 2').waitFor();
  await page.getByRole('textbox', { name: 'Preview' }).fill('<b>Only text</b>');
  await bubble.getByText('<b>Only text</b>').waitFor();
  await toggle.click();
  await bubble.waitFor({ state: 'hidden' });
  assert.deepEqual(await page.errors(), []);
});

test("Bootstrap's tooltip follows the server's text, opens on request, and leaves no trace", async (t) => {
  const page = await openExample(t, 'bootstrap-tooltip');
  const tooltip = page.getByRole('tooltip');
  const button = (name) => page.getByRole('button', { name });
  await button('Show').click();
  await page.getByText('Times shown: 1').waitFor();
  await page.getByRole('textbox', { name: 'Tooltip' }).fill('<b>Only text</b>');
  await tooltip.getByText('<b>Only text</b>').waitFor();
  await page.keyboard.press('Escape');
  await tooltip.waitFor({ state: 'detached' });

  await button('Save').hover();
  await tooltip.getByText('<b>Only text</b>').waitFor();
  await button('Remove').press('Enter');
  await tooltip.waitFor({ state: 'detached' });
  const target = page.locator('[connect=bootstrap-tooltip-target]');
  assert.deepEqual(await target.evaluate((element) => element.getAttributeNames()), ['connect']);

  await button('Add').click();
  await button('Show').click();
  await page.getByText('Times shown: 3').waitFor();
  assert.deepEqual(await page.errors(), []);
});
