import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DateField } from 'liitin/server';
import { startSite, useBrowser } from '../support/site.js';

const visit = useBrowser();
const [east, west] = ['Pacific/Kiritimati', 'Pacific/Pago_Pago'];

// Samoa's clocks skipped 30 December 2011 altogether.
for (const [server, browser] of [
  [east, west],
  [west, east],
  ['Pacific/Apia', 'Pacific/Apia'],
]) {
  test(`a date and its bounds stay put with the server in ${server} and the browser in ${browser}`, async (t) => {
    process.env.TZ = server;
    const field = new DateField({ value: '2011-12-30', min: '2011-12-30', max: '2012-01-01' });
    const body = '<lt-date-field lang="en-US" connect="it"></lt-date-field>';
    const { url } = await startSite(t, body, (ui) => ui.expose('it', field));
    const page = await visit(t, url, async (tab) => {
      const session = await tab.context().newCDPSession(tab);
      await session.send('Emulation.setTimezoneOverride', { timezoneId: browser });
    });
    const zone = () => new Intl.DateTimeFormat().resolvedOptions().timeZone;
    assert.deepEqual([zone(), await page.evaluate(zone)], [server, browser]);

    await page.live('lt-date-field');
    const input = page.locator('input');
    assert.equal(await input.inputValue(), '12/30/2011');
    for (const [text, value, inputError] of [
      ['2012-01-01', '2012-01-01', ''],
      ['2012-01-02', null, 'Enter Jan 1, 2012 or earlier.'],
      ['2011-12-29', null, 'Enter Dec 30, 2011 or later.'],
      ['2011-12-30', '2011-12-30', ''],
    ]) {
      await input.fill(text);
      await page.idle();
      assert.deepEqual([field.value, field.inputError, await input.inputValue()], [value, inputError, text]);
    }
  });
}
