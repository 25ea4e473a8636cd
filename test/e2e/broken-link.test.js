// What a break in the link must not take along, when it falls at the worst moment.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Dialog, Label, VerticalLayout } from 'liitin/server';
import { startSite, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();
const outlet = '<lt-outlet connect="it"></lt-outlet>';

test('code that is on its way when the link breaks comes when that is back', async (t) => {
  const root = new VerticalLayout().add(new Label({ text: 'Here' }));
  const { url, proxy } = await startSite(t, outlet, (ui) => ui.expose('it', root), { latency: 100 });
  const page = await visit(t, url);
  await page.getByText('Here').waitFor();
  await page.idle();
  let failures = 0;
  page.on('requestfailed', (request) => (failures += request.url().includes('/dialog-')));
  await page.route('**/dialog-*.js', (route) => (proxy.goOffline(), route.continue()), { times: 1 });
  root.add(new Dialog({ caption: 'Late', open: true }));
  await until(() => failures > 3);
  proxy.goOnline();
  await page.getByRole('dialog', { name: 'Late' }).waitFor();
  assert.deepEqual(await page.errors(), []);
});
