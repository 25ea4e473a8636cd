import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startDemo } from '../support/demo.js';
import { useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();

const open = async (t, name) => visit(t, `${(await startDemo(t)).url}/examples/${name}.html`);

test('the greeting greets, and its clock ticks', async (t) => {
  const page = await open(t, 'greeting');
  await page.getByLabel('Your name').pressSequentially('Ada');
  await page.getByText('Hello, Ada').waitFor();
  const clock = page.locator('[connect=clock] [part=text]');
  await clock.filter({ hasNotText: await clock.textContent() }).waitFor();
  assert.deepEqual(await page.errors(), []);
});

test('the counter counts and nags', async (t) => {
  const page = await open(t, 'counter');
  await page.live('my-counter');
  for (let clicks = 1; clicks <= 10; clicks++) {
    await page.getByRole('button', { name: `Clicks: ${clicks - 1}` }).click();
    await page.idle();
    assert.equal(
      await page.locator('my-counter output').textContent(),
      clicks % 5 ? '' : `${clicks} clicks. That will do.`,
    );
  }
  assert.deepEqual(await page.errors(), []);
});

test('the picker completes what is typed, and stretches only when it has a width', async (t) => {
  const page = await open(t, 'picker');
  const [natural, stretched] = ['natural', 'stretched'].map((name) =>
    page.locator(`[connect=picker-${name}]`),
  );
  const input = page.getByLabel('With no width');
  await input.fill('cl');
  await natural.getByRole('button').click();
  await page.idle();
  assert.equal(await input.inputValue(), 'Cloudberry');
  await input.fill('x');
  await natural.getByRole('button').click();
  await natural.getByText('No berry begins like that.').waitFor();

  const end = async (locator) => locator.boundingBox().then(({ x, width }) => Math.round(x + width));
  const edge = await end(page.locator('.live'));
  assert.equal(await end(stretched.getByRole('button')), edge);
  assert.ok((await end(natural.getByRole('button'))) < edge - 300);
  assert.deepEqual(await page.errors(), []);
});

test('the address field has one value, validates as a whole, and can be configured', async (t) => {
  const page = await open(t, 'address-field');
  const [plain, configured] = ['plain', 'configured'].map((name) =>
    page.locator(`[connect=address-${name}]`),
  );
  const problem = plain.getByText('An address needs a street, a postcode and a city.');
  await plain.getByLabel('Street').fill('1 Oak Lane');
  await plain.getByLabel('Postcode').fill('20100');
  await page.idle();
  assert.equal(await problem.count(), 0);
  await configured.getByLabel('Town').focus();
  await problem.waitFor();
  await plain.getByLabel('City').fill('Turku');
  await page.getByText('Billing: 1 Oak Lane, 20100 Turku').waitFor();
  assert.equal(await problem.count(), 0);

  // This one is required, and was left empty.
  await configured.getByText('An address needs').waitFor();
  assert.equal(await configured.getByLabel('Type').inputValue(), 'Delivery');
  assert.equal(await configured.getByLabel('ZIP code').getAttribute('placeholder'), '04101');
  const layout = configured.locator('lt-vertical-layout > [part=content]');
  assert.equal(await layout.evaluate((it) => getComputedStyle(it).gap), '4px');
  assert.deepEqual(await page.errors(), []);
});

test('the badge works with no server, on a component, and on the page’s own element', async (t) => {
  const page = await open(t, 'badge');
  const badges = () =>
    page.locator('[data-badge]').evaluateAll((all) => all.map((it) => it.dataset.badge).join());
  await until(async () => (await badges()) === 'New,2,2');
  await page.getByRole('button', { name: 'Send one' }).click();
  await until(async () => (await badges()) === 'New,3,3');
  await page.getByRole('button', { name: 'Read all' }).click();
  await until(async () => (await badges()) === 'New,,');
});

test('each sample has a theme of its own, and follows the chosen scheme', async (t) => {
  const page = await open(t, 'themes');
  await page.getByLabel('Scheme').selectOption({ label: 'dark' });
  const samples = page.locator('.sample[data-lt-scheme=dark]');
  await samples.nth(3).waitFor();
  const colors = await samples.evaluateAll((all) => all.map((it) => getComputedStyle(it).backgroundColor));
  assert.deepEqual([new Set(colors).size, await page.errors()], [4, []]);
});

test('after the server is killed and started again, the page recovers in place', async (t) => {
  const demo = await startDemo(t);
  const page = await visit(t, `${demo.url}/examples/greeting.html`);
  const input = await page.getByLabel('Your name').elementHandle();
  await input.type('Ada');
  await page.getByText('Hello, Ada').waitFor();
  await demo.kill();
  await page.getByRole('status').getByText('Reconnecting').waitFor();
  await page.keyboard.type(' Love');
  await startDemo(t, new URL(demo.url).port);
  await page.getByText('Hello, Ada Love').waitFor();
  await page.keyboard.type('lace');
  await page.getByText('Hello, Ada Lovelace').waitFor();
  assert.deepEqual([await input.inputValue(), await page.errors()], ['Ada Lovelace', []]);
});
