import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startProcess } from '../support/process.js';
import { useBrowser } from '../support/site.js';

const visit = useBrowser();
const startDemo = (t, PORT = 0) => startProcess(t, ['demo/dist/main.js'], { env: { PORT } });

test('the demo greets, counts, nags and ticks', async (t) => {
  const page = await visit(t, (await startDemo(t)).url);
  await page.getByLabel('Your name').pressSequentially('Ada');
  await page.getByText('Hello, Ada').waitFor();

  await page.live('my-counter');
  for (let clicks = 1; clicks <= 10; clicks++) {
    await page.getByRole('button', { name: `Clicks: ${clicks - 1}` }).click();
    await page.idle();
    assert.equal(
      await page.locator('my-counter output').textContent(),
      clicks % 5 ? '' : `${clicks} clicks. That will do.`,
    );
  }

  const clock = page.locator('[connect=clock] [part=text]');
  await clock.filter({ hasNotText: await clock.textContent() }).waitFor();
  assert.deepEqual(await page.errors(), []);
});

test('after the server is killed and started again, the page recovers in place', async (t) => {
  const demo = await startDemo(t);
  const page = await visit(t, demo.url);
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
