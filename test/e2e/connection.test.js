import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button, Dialog, Label, TextField, VerticalLayout } from 'liitin/server';
import { census, startApp } from '../support/app.js';
import { serve, startSite, useBrowser } from '../support/site.js';
import { deferred, until } from '../support/until.js';

const visit = useBrowser({ ignoreDefaultArgs: ['--disable-back-forward-cache'] });
const outlet = '<lt-outlet connect="it"></lt-outlet>';

function clicker(ui) {
  const button = ui.expose('it', new Button({ caption: '0' }));
  button.on('click', () => (button.caption = `${Number(button.caption) + 1}`));
}
const counted = (page, count) => page.getByRole('button', { name: `${count}`, exact: true }).waitFor();

/** Makes the server refuse WebSockets, or swallow them, as some proxies do. */
function blockWebSockets(server, block) {
  const { emit } = server;
  server.emit = (event, ...args) =>
    event === 'upgrade' ? block(args[1].on('error', () => {})) : emit.call(server, event, ...args);
}

test('clicks and edits made across cuts all arrive, once', async (t) => {
  const fields = [new TextField({ caption: 'A' }), new TextField({ caption: 'B' })];
  const { url, proxy, app } = await startSite(t, `${outlet}<lt-outlet connect="form"></lt-outlet>`, (ui) => {
    clicker(ui);
    ui.expose('form', new VerticalLayout().add(...fields));
  });
  const page = await visit(t, url);
  await Promise.all([counted(page, 0), page.live('lt-text-field')]);
  proxy.latency = 100;
  for (let click = 0; click < 12; click++) {
    await page.getByRole('button').click();
    if (click % 4 === 0) proxy.cut();
  }
  proxy.goOffline();
  await page.getByLabel('A').fill('one');
  await page.getByLabel('B').fill('two');
  proxy.goOnline();
  await page.idle();
  await counted(page, 12);
  assert.deepEqual(
    [fields.map(({ value }) => value), app.uis.length, await page.errors()],
    [['one', 'two'], 1, []],
  );
});

test('a rebuilt tree keeps its elements, focus and caret; text with no field goes to the page', async (t) => {
  const form =
    (...keys) =>
    (ui) =>
      ui.expose('it', new VerticalLayout().add(...keys.map((key) => new TextField({ key, caption: key }))));
  const { url, proxy, app } = await startSite(t, outlet, form('gone', 'kept'));
  const page = await visit(t, url);
  await page.getByLabel('gone').fill('orphan');
  const kept = await page.getByLabel('kept').elementHandle();
  await kept.type('ac');
  await page.keyboard.press('ArrowLeft');
  await page.idle();

  const next = await serve(t, {});
  const nextApp = startApp(t, form('new', 'other', 'kept')).attach(next);
  proxy.retarget(next.url);
  await app.close();
  await page.getByLabel('new').waitFor();
  await page.keyboard.type('b');
  await page.idle();
  assert.deepEqual(await page.locator('input').evaluateAll((inputs) => inputs.map(({ value }) => value)), [
    '',
    '',
    'abc',
  ]);
  assert.deepEqual([await kept.inputValue(), nextApp.stats().components], ['abc', 4]);
  assert.deepEqual(
    (await page.errors()).map(({ code, value }) => [code, value]),
    [['lost-edit', 'orphan']],
  );
});

for (const [when, rebuild] of [
  ['a rebuild', true],
  ['a handler', false],
]) {
  test(`when ${when} closes a dialog and fills its field anew, the blur sends no old text`, async (t) => {
    const edits = [];
    const { url, app } = await startSite(t, outlet, (ui) => {
      const field = new TextField({ caption: 'Name', value: 'Alice' });
      const [dialog, open] = [new Dialog().add(field), new Button({ caption: 'Open' })];
      open.on('click', () => Object.assign(dialog, { open: true }) && (field.value = 'Bob'));
      field.on('enter', () => Object.assign(dialog, { open: false }) && (field.value = 'Alice'));
      field.on('change', ({ value, fromUser }) => fromUser && edits.push(value));
      ui.expose('it', new VerticalLayout().add(open, dialog));
    });
    const page = await visit(t, url);
    await page.getByRole('button', { name: 'Open' }).click();
    await page.getByLabel('Name').press('End');
    await page.keyboard.type('o');
    await page.idle();
    if (rebuild) for (const session of app.gateway.sessions.values()) session.end();
    else await page.locator('lt-text-field').evaluate((field) => field.emit('enter'));
    await page.getByLabel('Name').waitFor({ state: 'hidden' });
    await page.idle();
    assert.deepEqual([edits, await page.locator('input').inputValue()], [['Bobo'], 'Alice']);
    assert.deepEqual(
      (await page.errors()).map(({ value }) => value),
      rebuild ? ['Bobo'] : [],
    );
  });
}

for (const [how, block] of [
  ['refuses', (socket) => socket.destroy()],
  ['swallows', (socket) => socket.resume().unref()],
]) {
  test(`where a proxy ${how} WebSocket, polling takes over, and closing the page frees the UI`, async (t) => {
    const { url, app, server } = await startSite(t, outlet, clicker);
    blockWebSockets(server, block);
    const page = await visit(t, url);
    await page.getByRole('button', { name: '0' }).click();
    await counted(page, 1);
    await page.close({ runBeforeUnload: true });
    await until(() => app.stats().uis === 0);
  });
}

test('closing or reloading a page frees its UI at once, after its last edit', async (t) => {
  const fields = [];
  const { url, app } = await startSite(t, outlet, (ui) =>
    fields.push(ui.expose('it', new TextField({ sync: 'deferred' }))),
  );
  const page = await visit(t, url);
  await page.live('lt-text-field');
  await page.locator('input').fill('last words');
  await page.reload();
  await page.live('lt-text-field');
  await until(() => app.uis[0].abortSignal.aborted);
  assert.equal(fields[0].value, 'last words');
  await page.close({ runBeforeUnload: true });
  await until(() => app.stats().uis === 0);
});

test('a page restored from the back/forward cache has its UI, and one subscription for each element', async (t) => {
  let made = 0;
  const { url, app } = await startSite(t, outlet, (ui) =>
    ui.expose('it', () => new Label({ text: `Made ${++made}` })),
  );
  const page = await visit(t, url);
  await page.getByText('Made 1').waitFor();
  // Playwright cannot follow a restored page, so this one reports by itself.
  await page.evaluate(() => {
    addEventListener('pageshow', async () => {
      const { connect } = await import('/liitin/client.js');
      await connect().idle();
      const outletStatus = document.querySelector('lt-outlet').connectionStatus;
      await connect({ token: `restored ${outletStatus}` }).idle();
    });
  });
  const tokens = [];
  app.gateway.settings.authenticate = ({ token }) => void tokens.push(token);
  await page.goto(`${url}/other`);
  await page.evaluate(() => history.back());
  await until(() => tokens.includes('restored live'));
  assert.deepEqual([made, app.uis.length, census(app)], [1, 1, { uis: 1, components: 1 }]);
});

test('a page whose timers do not run at all stays alive, and keeps acknowledging', async (t) => {
  const label = new Label();
  const { url, app, proxy } = await startSite(t, outlet, (ui) => ui.expose('it', label));
  const page = await visit(t, url);
  await page.live('lt-label');
  await page.idle();
  await page.evaluate(() => (window.setTimeout = window.setInterval = () => 0));
  const connections = proxy.arrivals.length;
  const session = app.gateway.sessions.values().next().value;
  // Several times what the server sends without an acknowledgement.
  for (let round = 0; round < 40; round++) {
    label.description = `${round}`.padEnd(50_000);
    await until(() =>
      page.locator('lt-label').evaluate((element, text) => element.description.startsWith(text), `${round} `),
    );
  }
  assert.deepEqual([session.outbox.channel.isOpen, proxy.arrivals.length], [true, connections]);
});

test("<lt-connection-status> announces slow calls and reconnection in the page's words", async (t) => {
  const status =
    '<lt-connection-status delay="50"><span slot="slow">Hetki</span><span slot="offline">Yhdistetään</span></lt-connection-status>';
  const [button, work] = [new Button({ caption: 'Go' }), deferred()];
  button.on('click', () => work);
  const { url, proxy, app } = await startSite(t, outlet + status, (ui) => ui.expose('it', button));
  const page = await visit(t, url);
  const announced = (text) =>
    until(
      async () =>
        (await page.locator('lt-connection-status').ariaSnapshot()) === `- status${text && `: ${text}`}`,
    );
  await page.getByRole('button').click();
  await announced('Hetki');
  work.resolve();
  await announced('');
  proxy.goOffline();
  await announced('Yhdistetään');
  proxy.goOnline();
  await announced('');
  app.uis[0].close();
  await announced('Disconnected');
});

test('a page of another protocol version says so, and does not reload or retry', async (t) => {
  const { url, app } = await startSite(t, outlet, clicker);
  const { accept } = app.gateway;
  app.gateway.accept = (link, hello, headers) =>
    accept.call(app.gateway, link, { ...hello, version: 0 }, headers);
  const page = await visit(t, url);
  await page.locator('lt-outlet:state(failed)').waitFor({ state: 'attached' });
  assert.deepEqual(
    (await page.errors()).map(({ code }) => code),
    ['version-mismatch'],
  );
});
