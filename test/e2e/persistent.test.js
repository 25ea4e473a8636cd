import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button } from 'liitin/server';
import { startSite, useBrowser } from '../support/site.js';

const visit = useBrowser();

async function counter(ui) {
  const clicks = await ui.persistent('clicks', 0);
  const button = ui.expose('it', new Button());
  button.bind('caption', () => `${clicks.value} clicks`);
  button.on('click', () => clicks.update((n) => n + 1));
}

const body = '<lt-button connect="it"></lt-button>';
const shown = (page) => page.locator('lt-button:state(live)').evaluate(({ caption }) => caption);

async function clickTo(page, count) {
  await page.locator('lt-button:state(live)').click();
  await page.getByText(`${count} clicks`).waitFor();
}

test('a tab keeps its value through a reload, a visit elsewhere and a lost UI', async (t) => {
  const { app, url } = await startSite(t, body, counter);
  const page = await visit(t, url);
  await clickTo(page, 1);
  await page.reload();
  assert.equal(await shown(page), '1 clicks');
  await page.goto(`${url}/other`);
  await page.goto(url);
  await clickTo(page, 2);
  for (const session of app.gateway.sessions.values()) session.end();
  await page.idle();
  await clickTo(page, 3);
  assert.deepEqual(await page.errors(), []);
});

test("a tab that starts with a copy of another's storage has a value of its own", async (t) => {
  const { url } = await startSite(t, body, counter);
  const page = await visit(t, url);
  await clickTo(page, 1);
  const [copy] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(() => ((sessionStorage.mark = 'copied'), void open('/'))),
  ]);
  assert.deepEqual(
    [await shown(copy), await copy.evaluate(() => sessionStorage.mark)],
    ['0 clicks', 'copied'],
  );
  await clickTo(page, 2);
  await clickTo(copy, 1);
  await Promise.all([page.reload(), copy.reload()]);
  assert.deepEqual([await shown(page), await shown(copy)], ['2 clicks', '1 clicks']);
});

test('a tab stored in format 1 is taken up, and a page with no storage works', async (t) => {
  const { url, app } = await startSite(t, body, counter);
  await visit(t, url, (page) =>
    page.addInitScript(() => {
      sessionStorage[`liitin 1 ${location.origin}/liitin `] =
        '{"serial":1797811200000,"id":"1,2,3,4","left":true}';
    }),
  ).then(shown);
  assert.equal([...app.gateway.sessions.values()][0].tab.id, '1,2,3,4');

  const forbidden = await visit(t, url, (page) =>
    page.addInitScript(() => {
      Object.defineProperty(window, 'sessionStorage', {
        get() {
          throw new DOMException('Forbidden', 'SecurityError');
        },
      });
    }),
  );
  await clickTo(forbidden, 1);
});
