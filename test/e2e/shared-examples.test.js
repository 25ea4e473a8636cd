import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startDemo, violations } from '../support/demo.js';
import { needs } from '../support/programs.js';
import { startRedis } from '../support/redis.js';
import { useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();
const openTabs = (t, name, demos) =>
  Promise.all(demos.map(({ url }) => visit(t, `${url}/examples/${name}.html`)));

async function pollInTwoTabs(t, demos) {
  const tabs = await openTabs(t, 'poll', demos);
  const vote = (tab, name) => tabs[tab].getByRole('button', { name }).click();
  const tally = async (page) =>
    (await page.getByText(/^\d+ votes?$/).allInnerTexts()).map((text) => parseInt(text)).join();
  const allShow = (counts) =>
    Promise.all(tabs.map((page) => until(async () => (await tally(page)) === counts)));

  await allShow('0,0,0');
  await Promise.all([vote(0, 'Tea'), vote(1, 'Tea')]);
  await allShow('0,2,0');
  await tabs[0].reload();
  await vote(0, 'Cocoa');
  await allShow('0,1,1');
  assert.deepEqual([await violations(tabs[0]), await tabs[0].errors()], [[], []]);
}

async function chatInTwoTabs(t, demos) {
  const [first, second] = await openTabs(t, 'chat', demos);
  const field = (page) => page.getByRole('textbox');
  await field(second).waitFor();
  await field(first).fill('<b>Hello</b>');
  await second.getByText(/^Guest \d+ is typing…$/).waitFor();

  await first.idle();
  await first.reload();
  assert.equal(await field(first).inputValue(), '<b>Hello</b>');
  await field(first).press('Enter');
  await second.getByRole('log').getByText('<b>Hello</b>').waitFor();
  await field(second).fill('Hi');
  await second.getByRole('button', { name: 'Send' }).click();
  await first.getByRole('log').getByText('Hi').waitFor();
  assert.match(await first.locator('.own').innerText(), /Hello/);
  assert.equal(await field(first).inputValue(), '');

  await field(first).fill('x'.repeat(501));
  await field(first).press('Enter');
  await first.getByText('Use 500 characters at most.').waitFor();
  await first.idle();
  assert.equal(await first.getByRole('log').locator('p').count(), 2);
  assert.deepEqual([await violations(first), await first.errors()], [[], []]);
}

test('two tabs share the poll and the chat, in memory', async (t) => {
  const demo = await startDemo(t);
  await pollInTwoTabs(t, [demo, demo]);
  await chatInTwoTabs(t, [demo, demo]);
});

test('with REDIS_URL, tabs on two servers share them', needs('redis-server'), async (t) => {
  const env = { REDIS_URL: (await startRedis(t)).url };
  const demos = await Promise.all([startDemo(t, 0, env), startDemo(t, 0, env)]);
  await pollInTwoTabs(t, demos);
  await chatInTwoTabs(t, demos);
  // Before Redis goes, or they would complain of that.
  await Promise.all(demos.map((demo) => demo.kill()));
});
