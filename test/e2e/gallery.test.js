import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { openUi } from 'liitin/testing';
import { overflows, startDemo, violations } from '../support/demo.js';
import { useOfflineBrowser } from '../support/offline.js';
import { until } from '../support/until.js';

const visit = useOfflineBrowser();

test('the gallery has every example, in five groups, live beside its real files', async (t) => {
  const page = await visit(t, (await startDemo(t)).url);
  const nav = page.getByRole('navigation');
  await page.getByRole('heading', { name: 'Customer editor' }).waitFor();
  assert.deepEqual(await nav.getByRole('list').evaluateAll((lists) => lists.map((it) => it.ariaLabel)), [
    'Compose',
    'Wrap an element',
    'Extend',
    'Wrap a script',
    'Theme',
  ]);
  const names = await nav.getByRole('link').evaluateAll((links) => links.map((it) => it.hash.slice(1)));
  assert.deepEqual(names.toSorted(), readdirSync('demo/examples'));

  for (const name of names) {
    await nav.locator(`[href="#${name}"]`).click();
    await page.getByRole('region', { name: `demo/examples/${name}/server.ts` }).waitFor();
    const frame = await until(() => page.frames().find((it) => it.url().endsWith(`/${name}.html`)));
    await frame.locator('[connect]:state(live), [lt-connect].btn-primary').first().waitFor();
    assert.deepEqual(await frame.evaluate(() => window.errors), [], name);
  }

  await nav.getByRole('link', { name: 'Counter' }).click();
  const files = ['contract.ts', 'server.ts', 'element.ts'].map((file) => `demo/examples/counter/${file}`);
  await page.getByRole('radio', { name: 'counter.html' }).waitFor();
  for (const [index, path] of [...files, 'demo/public/examples/counter.html'].entries()) {
    await page.getByRole('radio').nth(index).check();
    assert.equal(await page.getByRole('region', { name: path }).textContent(), readFileSync(path, 'utf8'));
  }
  assert.deepEqual([await violations(page), await page.errors()], [[], []]);

  await page.goBack();
  await page.getByRole('radio', { name: 'theme.scss' }).waitFor();
  await page.setViewportSize({ width: 375, height: 700 });
  await page.emulateMedia({ colorScheme: 'dark' });
  assert.deepEqual([await overflows(page), await violations(page)], [false, []]);
});

test('an address opens its example, which outlives a restart of the server', async (t) => {
  const demo = await startDemo(t);
  const page = await visit(t, `${demo.url}/#greeting`);
  const frame = page.frameLocator('iframe');
  await frame.getByLabel('Your name').fill('Ada');
  await frame.getByText('Hello, Ada').waitFor();
  await demo.kill();
  await page.locator('demo-gallery:state(offline)').waitFor();
  await startDemo(t, new URL(demo.url).port);
  await page.live('demo-gallery');
  await page.keyboard.type(' Lovelace');
  await frame.getByText('Hello, Ada Lovelace').waitFor();
});

test('only an example’s files can be asked for', async (t) => {
  const page = await openUi(`${(await startDemo(t)).url}/liitin`);
  t.after(() => page.close());
  await assert.rejects(page.subscribe('gallery-source', { name: '../gallery' }), {
    code: 'invalid-argument',
  });
});
