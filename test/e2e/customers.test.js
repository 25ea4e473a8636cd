import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { overflows, startDemo, violations } from '../support/demo.js';
import { needs } from '../support/programs.js';
import { startRedis } from '../support/redis.js';
import { useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();

async function openEditor(t, env) {
  const demo = await startDemo(t, 0, env);
  const page = await visit(t, `${demo.url}/examples/customers.html`);
  await page.getByText('1,000,000 customers').waitFor();
  const row = (index) => page.locator(`[role=row][aria-rowindex="${index + 2}"]`);
  const field = (name) => page.locator('.form').getByLabel(name).first();
  return Object.assign(page, {
    demo,
    row,
    field,
    button: (name) => page.getByRole('button', { name, exact: true }),
    cells: async (index) => (await page.idle(), row(index).getByRole('gridcell').allInnerTexts()),
    async choose(index) {
      await row(index).click();
      await page.idle();
      return field('Name').inputValue();
    },
  });
}

test('a million customers can be scrolled to the end, sorted and filtered', async (t) => {
  const page = await openEditor(t);
  const sortBy = (name) => page.getByRole('columnheader', { name }).click();
  await page.getByRole('grid').evaluate((it) => (it.scrollTop = it.scrollHeight));
  await page.row(999_999).getByText('1000000').waitFor();

  await sortBy('Name');
  assert.match((await page.cells(0))[1], /^Alder Bay Bakery/);
  await sortBy('Name');
  assert.match((await page.cells(0))[1], /^Silver Wood Tools/);
  await page.getByRole('textbox', { name: 'Search' }).fill('oak OULU');
  const [, name, city] = await page.cells(0);
  assert.deepEqual([name.split(' ')[0], city], ['Oak', 'Oulu']);
  await page.getByText(/^1,\d{3} customers$/).waitFor();
  await page.getByRole('textbox', { name: 'Search' }).fill('no such thing');
  await page.getByText('No customer has that name or city.').waitFor();
  assert.deepEqual(await page.errors(), []);
});

test('the form saves only what is valid, and drops changes only when told to', async (t) => {
  const page = await openEditor(t);
  const { field, button } = page;
  const name = await page.choose(0);
  assert.equal(await button('Save').isDisabled(), true);

  await field('Name').fill('Changed');
  await field('Email').fill('nowhere');
  await field('City').fill('');
  await button('Save').click();
  await page.getByText('This is no email address.').waitFor();
  await page.getByText('An address needs').waitFor();
  await field('Email').and(page.locator(':focus')).waitFor();
  assert.equal((await page.cells(0))[1], name);
  await button('Discard').click();
  await page.idle();
  assert.equal(await field('Name').inputValue(), name);
  assert.equal(await page.locator('.form :state(invalid)').count(), 0);

  await field('Plan').selectOption({ label: 'Starter' });
  await field('Credit limit').fill('12,500.5');
  await button('Save').click();
  await page.getByText('The Starter plan allows').waitFor();
  await field('Plan').selectOption({ label: 'Team' });
  await field('Name').fill('  <b>Aardvark</b> ');
  await field('City').fill('Vaasa');

  await page.row(1).click();
  await button('Keep editing').click();
  await page.row(0).and(page.locator('[aria-selected=true]')).waitFor();
  await button('Save').click();
  await page.getByText('Saved <b>Aardvark</b>.').first().waitFor();
  assert.deepEqual(await page.cells(0), ['1', '<b>Aardvark</b>', 'Vaasa', '', '€12,500.50']);
  await page.locator('lt-grid > lt-label').first().getByText('Team').waitFor();

  await page.row(0).getByRole('gridcell').first().press('Enter');
  await field('Name').and(page.locator(':focus')).waitFor();
  await field('Name').fill('Never saved');
  await page.row(1).click();
  await button('Discard changes').click();
  await page.idle();
  assert.equal(await field('Name').inputValue(), (await page.cells(1))[1]);
  assert.equal(await page.choose(0), '<b>Aardvark</b>');
  assert.deepEqual(await page.errors(), []);
});

test('a photo is saved and discarded with the form, and belongs to its customer', async (t) => {
  const page = await openEditor(t);
  const photo = page.getByRole('img', { name: 'photo' });
  const png = await page.screenshot({ clip: { x: 0, y: 0, width: 120, height: 90 } });
  const upload = (buffer) =>
    page.locator('input[type=file]').setInputFiles({ name: 'photo.png', mimeType: 'image/png', buffer });
  const isShown = () => until(async () => (await photo.evaluate((it) => it.naturalWidth)) === 120);
  await page.choose(0);

  await upload(Buffer.from('<script>Not a picture</script>'));
  await page.locator('[part~=file][part~=failed]').waitFor();
  await upload(png);
  await isShown();
  await page.button('Discard').click();
  await photo.waitFor({ state: 'detached' });

  await upload(png);
  await page.button('Save').click();
  await page.choose(1);
  assert.equal(await photo.count(), 0);
  await page.choose(0);
  await isShown();
  assert.deepEqual(await page.errors(), []);
});

test('the CSV has the listed customers, and cells that begin like formulas stay text', async (t) => {
  const page = await openEditor(t);
  await page.choose(0);
  const typed = { Name: '=SUM("a",1)', Street: '+1 Lane', Postcode: '-5', City: '@Zed', Notes: ' =1\n2' };
  for (const [name, value] of Object.entries(typed)) await page.field(name).fill(value);
  await page.button('Save').click();
  const download = async (filter) => {
    await page.getByRole('textbox', { name: 'Search' }).fill(filter);
    await page.idle();
    const link = page.getByRole('link', { name: 'Download CSV' });
    const [file] = await Promise.all([page.waitForEvent('download'), link.click()]);
    assert.equal(file.suggestedFilename(), 'customers.csv');
    return (await text(await file.createReadStream())).split('\r\n').slice(1, -1);
  };

  const [line, ...rest] = await download('@zed');
  assert.match(line, /^1,"'=SUM\(""a"",1\)",office@.*,'\+1 Lane,'-5,'@Zed,"' =1\n2"$/);
  assert.deepEqual(rest, []);
  const { length } = await download('oak');
  await page.getByText(`${length.toLocaleString('en')} customers`).waitFor();
  assert.ok(length > 20_000);
});

test('every theme is accessible, light and dark, and is kept by a reload; harbor has a template', async (t) => {
  const page = await openEditor(t);
  await page.choose(1);
  const backgrounds = new Set();
  for (const theme of ['Birch', 'Aurora', 'Tundra', 'Harbor']) {
    await page.getByLabel('Theme').selectOption({ label: theme });
    for (const scheme of ['Light', 'Dark']) {
      await page.getByLabel('Colour scheme').selectOption({ label: scheme });
      await page.locator(`html[data-lt-theme~=${theme}][data-lt-scheme=${scheme}]`.toLowerCase()).waitFor();
      backgrounds.add(await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor));
      assert.deepEqual(await violations(page), [], `${theme}, ${scheme}`);
    }
  }
  assert.equal(backgrounds.size, 8);

  await page.reload();
  await page.locator('html[data-lt-theme~=harbor][data-lt-scheme=dark]').waitFor();
  await page.locator('lt-custom-layout .profile:has([name=upload] + [name=photo])').waitFor();

  assert.deepEqual(await page.errors(), []);
});

test('at 375 px the form takes the place of the list, which then is where it was', async (t) => {
  const page = await openEditor(t);
  await page.setViewportSize({ width: 375, height: 700 });
  await page.getByRole('grid').evaluate((it) => (it.scrollTop = it.scrollHeight));
  await page.row(999_998).locator('.text').first().waitFor();
  assert.equal(await overflows(page), false);
  await page.choose(999_998);
  assert.deepEqual([await page.getByRole('grid').isVisible(), await overflows(page)], [false, false]);
  await page.button('Close').click();
  await page.row(999_998).locator(':focus').waitFor();
  assert.deepEqual(await page.errors(), []);
});

test('with Redis, a restart keeps the open customer and what was typed', needs('redis-server'), async (t) => {
  const env = { REDIS_URL: (await startRedis(t)).url };
  const page = await openEditor(t, env);
  await page.choose(3);
  await page.field('Notes').fill('Call back');
  await page.idle();
  await page.demo.kill();
  await page.locator('lt-grid:state(offline)').waitFor();
  const restarted = await startDemo(t, new URL(page.demo.url).port, env);
  await page.live('lt-grid');
  await page.idle();
  await page.getByText('Unsaved changes').waitFor();
  assert.deepEqual([await page.field('Notes').inputValue(), await page.errors()], ['Call back', []]);
  // Before Redis goes, or it would complain of that.
  await restarted.kill();
});
