// What a break in the link must not take along, when it falls at the worst moment.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Dialog, Label, TextField, VerticalLayout } from 'liitin/server';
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
  await until(() => failures > 1);
  proxy.goOnline();
  await page.getByRole('dialog', { name: 'Late' }).waitFor();
  assert.deepEqual(await page.errors(), []);
});

/** A field in a form. `start` prepares those of a rebuilt UI. */
async function typedIn(t, start = () => {}) {
  const s = {};
  const ui = (ui) => {
    const isRebuilt = Boolean(s.root);
    s.field = new TextField({ caption: 'Name' });
    s.form = new VerticalLayout().add(s.field);
    s.root = ui.expose('it', new VerticalLayout().add(s.form));
    if (isRebuilt) start(s);
  };
  const { url, app, proxy } = await startSite(t, outlet, ui, { latency: 100 });
  const page = await visit(t, url);
  await page.getByLabel('Name').waitFor();
  await page.idle();
  await page.getByLabel('Name').fill('Ada');
  await page.idle();
  const change = async (act) => (act(), await page.idle());
  const rebuild = () => change(() => [...app.gateway.sessions.values()].forEach((session) => session.end()));
  const offered = async () => (await page.errors()).map(({ code, value }) => `${code} ${value}`);
  return { page, s, proxy, change, rebuild, offered };
}

test('unsaved text is sent to a rebuilt UI though its field has been away and back', async (t) => {
  const { s, change, rebuild, offered } = await typedIn(t);
  await change(() => s.root.remove(s.form));
  await change(() => s.root.add(s.form));
  await rebuild();
  assert.deepEqual([s.field.value, await offered()], ['Ada', []]);
});

test('unsaved text that is away during a rebuild is offered back if its field returns without it', async (t) => {
  const { s, change, rebuild, offered } = await typedIn(t);
  await change(() => s.root.remove(s.form));
  await rebuild();
  assert.deepEqual(await offered(), ['lost-edit Ada']);
});

test('text that was saved, or whose field has been replaced, is not offered back', async (t) => {
  const saved = await typedIn(t, ({ field }) => (field.value = 'Ada'));
  await saved.change(() => saved.s.form.clear());
  const replaced = await typedIn(t);
  await replaced.change(() => replaced.s.form.clear().add(new TextField()));
  for (const { rebuild, offered } of [saved, replaced]) {
    await rebuild();
    assert.deepEqual(await offered(), []);
  }
});

test('an edit with no answer is offered back if both its field and its UI have gone', async (t) => {
  const { page, s, proxy, rebuild, offered } = await typedIn(t, ({ form }) => form.clear());
  proxy.silence('up');
  await page.keyboard.type('m');
  s.form.clear();
  await page.getByLabel('Name').waitFor({ state: 'detached' });
  await Promise.all([rebuild(), proxy.cut()]);
  assert.deepEqual(await offered(), ['lost-edit Adam']);
});
