import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startDemo } from '../support/demo.js';
import { useOfflineBrowser } from '../support/offline.js';
import { until } from '../support/until.js';

const visit = useOfflineBrowser();

async function openExample(t, name, prepare) {
  const demo = await startDemo(t);
  return Object.assign(await visit(t, `${demo.url}/examples/${name}.html`, prepare), { demo });
}

test("the server labels, disables and repaints a button in Bootstrap's styles", async (t) => {
  const page = await openExample(t, 'bootstrap-button');
  const button = page.locator('button[lt-connect]');
  const hasColor = (color) =>
    until(async () => (await button.evaluate((it) => getComputedStyle(it).backgroundColor)) === color);

  await hasColor('rgb(13, 110, 253)');
  for (const left of [3, 2, 1]) await page.getByRole('button', { name: `(${left} left)` }).click();
  await page.getByRole('button', { name: 'Sold out', disabled: true }).waitFor();

  await page.getByRole('button', { name: 'danger' }).click();
  await page.getByRole('button', { name: '(3 left)', disabled: false }).waitFor();
  await hasColor('rgb(220, 53, 69)');
  assert.deepEqual(await button.evaluate((it) => [...it.classList].sort()), ['btn', 'btn-danger', 'btn-lg']);
  assert.deepEqual(await page.errors(), []);
});

test('the YouTube player loads on a click, and again only when movieId changes', async (t) => {
  const loaded = [];
  const page = await openExample(t, 'youtube', (page) =>
    page.route('https://www.youtube-nocookie.com/embed/*', (route) => {
      loaded.push(new URL(route.request().url()).pathname.split('/').at(-1));
      return route.fulfill({ contentType: 'text/html', body: 'Playing' });
    }),
  );
  const button = (name) => page.getByRole('button', { name, exact: true });
  const playing = () => page.frameLocator('iframe').getByText('Playing').waitFor();

  await button('Play Big Buck Bunny').waitFor();
  assert.deepEqual(loaded, []);
  await button('Play Big Buck Bunny').click();
  await playing();
  const frame = await page.locator('iframe').elementHandle();

  // Another key changes, and then movieId is set to what it is.
  await page.getByText('Plays counted by the server: 1').waitFor();
  await button('Big Buck Bunny').click();
  await page.idle();
  assert.deepEqual([await frame.evaluate((it) => it.isConnected), loaded], [true, ['aqz-KE-bpKQ']]);

  await button('Sintel').click();
  await button('Play Sintel').waitFor();
  assert.equal(await page.locator('iframe').count(), 0);
  await button('Play Sintel').press('Enter');
  await playing();
  await page.getByText('Plays counted by the server: 2').waitFor();
  assert.deepEqual([loaded, await page.errors()], [['aqz-KE-bpKQ', 'eRsGyueVLvQ'], []]);
});

/** The calendar on 13 May 2026. The month in sight runs from 27 April to 31 May. */
async function openCalendar(t) {
  const page = await openExample(t, 'calendar', (page) => page.clock.setSystemTime('2026-05-13T12:00'));
  const day = (date) => page.locator(`[role=cell][data-date="${date}"]`);
  const centre = async (locator) => {
    await locator.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  await page.setViewportSize({ width: 1000, height: 1000 });
  return Object.assign(page, {
    day,
    says: (text) => page.locator('lt-label').getByText(text).waitFor(),
    hasPlannings: (count) =>
      until(async () => (await page.getByRole('button', { name: 'Planning' }).count()) === count),
    async drag(title, from, to) {
      await day(from).getByText(title).hover();
      await page.mouse.down();
      await page.mouse.move(...(await centre(day(to))), { steps: 8 });
      await page.mouse.up();
    },
  });
}

test('the calendar fetches the month or week in sight, and reports a click', async (t) => {
  const page = await openCalendar(t);
  await page.hasPlannings(5);
  await page.day('2026-05-11').getByText('Planning').click();
  await page.says(/^Planning: Monday,? 11 May 2026\D+0?9:00\D+10:30$/);

  await page.getByRole('tab', { name: 'Week' }).click();
  await page.says('Showing a week.');
  await page.hasPlannings(1);
  for (let weeks = 0; weeks < 4; weeks++) await page.getByRole('button', { name: 'Next' }).click();
  await page.day('2026-06-08').getByText('Planning').click();
  await page.says(/^Planning: Monday,? 8 June 2026/);
  assert.deepEqual(await page.errors(), []);
});

test('a drag is kept by the server, or goes back if it refuses', async (t) => {
  const page = await openCalendar(t);
  await page.drag('Planning', '2026-05-11', '2026-05-21');
  await page.says(/^Moved Planning to Thursday,? 21 May 2026/);
  await page.drag('Release', '2026-05-08', '2026-05-09');
  await page.says('Release cannot be at a weekend.');
  await page.day('2026-05-08').getByText('Release').waitFor();

  await page.getByRole('button', { name: 'Next' }).click();
  await page.day('2026-06-15').getByText('Planning').waitFor();
  await page.getByRole('button', { name: 'Previous' }).click();
  await page.day('2026-05-21').getByText('Planning').waitFor();
  assert.equal(await page.day('2026-05-11').getByText('Planning').count(), 0);
  assert.deepEqual(await page.errors(), []);

  // The diary was in the server's memory, and the page shows what the new server has.
  await page.demo.kill();
  await startDemo(t, new URL(page.demo.url).port);
  await page.day('2026-05-11').getByText('Planning').waitFor();
});
