import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { Button, Dialog, Label, TextField, Tooltip, VerticalLayout } from 'liitin/server';
import { Probe, startApp } from '../support/app.js';
import { clientScript, serve, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();
const axe = await readFile(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');

function form(ui) {
  const name = new TextField({ caption: 'Name', key: 7 });
  const greeting = new Label({ text: '<b>Hello</b>' });
  const save = new Button({ caption: 'Save' });
  new Tooltip({ text: 'Help' }).extend(name);
  name.on('change', ({ value }) => (greeting.text = `Hello ${value}`));
  save.on('click', function saveCustomer() {
    throw new Error('No database', { cause: new Error('No socket') });
  });
  ui.layout = ui.expose('it', new VerticalLayout().add(name, greeting, save));
}

/** Opens a page that shows "it", and notes the URLs that it requests and all that its socket receives. */
async function open(t, { ui = form, debug = true, path = '/?debug', body = '', headers } = {}) {
  const markup = `${clientScript()}<lt-outlet connect="it"></lt-outlet>${body}`;
  const server = await serve(t, { [path]: markup }, headers);
  const app = startApp(t, ui, { debug }).attach(server);
  const traffic = [];
  const page = await visit(t, server.url + path, async (tab) => {
    tab.on('request', (request) => traffic.push(request.url()));
    tab.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => traffic.push(payload)));
    await tab.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) => window.errors.push(event.violatedDirective)),
    );
  });
  return { app, page, traffic, url: server.url, panel: panelOf(page) };
}

const panelOf = (page) => page.getByRole('region', { name: 'Liitin inspector' });
const showTab = (panel, name) => panel.getByRole('tab', { name }).click();
const squeeze = (text) => text.replace(/\s+/g, ' ').trim();
const texts = async (locator) => (await locator.allInnerTexts()).map(squeeze);
/** Waits until the locator's text matches. */
const shows = (locator, pattern) => until(async () => pattern.test((await texts(locator)).join('\n')));
const selected = (panel) => panel.getByRole('treeitem', { selected: true });
const stateOf = (panel) => panel.getByRole('group', { name: 'State' });

test('the tree shows live state, is walked by keyboard, and outlines the element', async (t) => {
  const { app, page, panel } = await open(t);
  await page.live('lt-button');
  await shows(panel.getByRole('tree'), /Save/);
  assert.deepEqual(await texts(panel.getByRole('treeitem')), [
    '<lt-vertical-layout> it',
    '<lt-text-field> Name',
    '[lt-tooltip] Help',
    '<lt-label> <b>Hello</b>',
    '<lt-button> Save',
  ]);
  for (const key of ['ArrowDown', 'ArrowLeft', 'ArrowDown']) await panel.getByRole('tree').press(key);
  await shows(selected(panel), /lt-label/);
  assert.deepEqual(
    await page.locator('#highlight').boundingBox(),
    await page.locator('lt-label').boundingBox(),
  );
  await page.getByRole('textbox', { name: 'Name' }).fill('Ada');
  await shows(stateOf(panel), /text "Hello Ada"/);

  const probe = new Probe({ hidden: true });
  app.uis[0].layout.clear().add(probe);
  await shows(panel.getByRole('tree'), /^<lt-vertical-layout> it <\S+> hidden$/);
});

test('it formats every kind of value', async (t) => {
  const { panel } = await open(t, {
    ui(ui) {
      const label = new Label();
      const data = [1n, new Date(0), new Map([['a', new Set([NaN])]]), new Uint8Array(3), { label }];
      ui.expose('it', new VerticalLayout().add(new Probe({ data }), label));
    },
  });
  await panel.getByRole('treeitem').nth(1).click();
  await shows(stateOf(panel), /1n/);
  assert.deepEqual(await texts(stateOf(panel).locator('dd').first()), [
    '[ 1n, Date(1970-01-01T00:00:00.000Z), Map { "a" => Set { NaN } }, Uint8Array(3), { label: <lt-label> } ]',
  ]);
});

test('picking finds a component in a large tree and in a modal dialog, and does not click it', async (t) => {
  let clicks = 0;
  const { page, panel } = await open(t, {
    ui(ui) {
      const button = new Button({ caption: 'Last' });
      button.on('click', () => clicks++);
      const labels = Array.from({ length: 500 }, () => new Label());
      ui.expose('it', new VerticalLayout().add(...labels, new Dialog({ open: true }).add(button)));
    },
  });
  await page.setViewportSize({ width: 1000, height: 1000 });
  await page.locator('lt-dialog > lt-inspector').waitFor({ state: 'attached' });
  await panel.getByRole('button', { name: 'Pick' }).click();
  await page.getByRole('button', { name: 'Last' }).click();
  await shows(selected(panel), /<lt-button> Last/);
  await until(() => panel.getByRole('tree').evaluate((tree) => tree.scrollTop > 10_000));
  assert.ok((await panel.getByRole('treeitem').count()) < 50);
  await page.idle();
  assert.equal(clicks, 0);
});

test('the log has each message from the first, with its size and timings', async (t) => {
  const { app, page, panel, traffic } = await open(t);
  await page.getByRole('textbox', { name: 'Name' }).fill('Äda');
  await page.getByText('Hello Äda').first().waitFor();
  await showTab(panel, 'Messages');
  const rows = panel.locator('tbody tr');
  await shows(rows, /Connected to a new UI\n.*subscribe ui subscribe "it"/);

  await panel.getByRole('searchbox').fill('äda');
  await until(async () => (await rows.count()) === 2);
  const [sent, received] = await texts(rows);
  assert.match(sent, /edit lt-text-field#\d+ value = "Äda" \d+ B$/);
  const [, bytes] = /set lt-label#\d+ text = "Hello Äda" .*?(\d+) B [\d.]+ ms [\d.]+ ms$/.exec(received);
  const [, , , body] = JSON.parse(traffic.find((packet) => packet.includes('Hello Äda')).slice(2));
  assert.equal(Number(bytes), Buffer.byteLength(JSON.stringify(body)));

  // This leaves in pieces.
  app.uis[0].layout.children[1].text = `äda${'x '.repeat(1_000_000)}`;
  app.uis[0].layout.children[1].height = '0px';
  await shows(rows.last(), /text = "ädax x .* 2\.0 MB/);
  await panel.getByRole('button', { name: 'Clear' }).click();
  await until(async () => (await rows.count()) === 0);
});

test("errors show the server's stack and causes once, beside the page's own", async (t) => {
  const { page, panel } = await open(t, { body: '<lt-label connect="nmae"></lt-label>' });
  await showTab(panel, 'Errors');
  await page.live('lt-button');
  for (let count = 0; count < 2; count++) await page.getByRole('button', { name: 'Save' }).click();
  await shows(panel.getByRole('tab', { name: 'Errors' }), /^Errors 3$/);
  await page.idle();
  const [fault, own, ...others] = await texts(panel.locator('.failure'));
  assert.match(fault, /^server Error: No database ×2 .* <lt-button> click failed on the server/);
  assert.match(fault, /at saveCustomer \(.*inspector\.test\.js:\d+.*\[cause\]: Error: No socket/);
  assert.match(own, /^unknown-name <lt-label connect="nmae">/);
  assert.deepEqual(others, []);
});

test('it opens even if ui() throws, and says where', async (t) => {
  const { panel } = await open(t, {
    ui: function brokenUi() {
      throw new Error('Typo');
    },
  });
  await showTab(panel, 'Errors');
  await shows(panel.locator('.failure'), /Error: Typo .* at brokenUi/);
});

test('offline holds input back until it is switched off, and the UI resumes', async (t) => {
  const { app, page, panel } = await open(t);
  await panel.getByRole('treeitem', { name: 'lt-text-field' }).click();
  await page.live('lt-text-field');
  await panel.getByRole('switch', { name: 'Offline' }).click();
  await page.locator('lt-text-field:state(offline)').waitFor();
  await page.getByRole('textbox', { name: 'Name' }).fill('Ada');
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await shows(stateOf(panel), /value "" "Ada" not sent/);
  assert.equal(app.uis[0].layout.children[0].value, '');

  await panel.getByRole('switch', { name: 'Offline' }).click();
  await page.locator('lt-label', { hasText: 'Hello Ada' }).waitFor();
  await showTab(panel, 'Messages');
  await shows(panel.locator('tbody tr'), /Disconnected\n.*Reconnected to the same UI/);
  assert.deepEqual([app.uis.length, await page.errors()], [1, []]);
});

test('latency holds a message for half of it each way, and keeps the order when it shrinks', async (t) => {
  const { app, page, panel } = await open(t);
  await page.live('lt-text-field');
  await page.idle();
  const [field] = app.uis[0].layout.children;
  const seen = [];
  field.on('change', ({ value }) => seen.push(value));
  // In the past, since Socket.IO gives up a link whose heartbeat is overdue by the clock.
  await page.clock.install({ time: Date.now() - 1_200_000 });
  await page.clock.pauseAt(Date.now() - 600_000);
  await panel.getByLabel('Latency').selectOption('+2000 ms');
  await page.getByRole('textbox', { name: 'Name' }).fill('A');
  await page.clock.runFor(999);
  await panel.getByLabel('Latency').selectOption('None');
  await page.getByRole('textbox', { name: 'Name' }).fill('B');
  await panel.getByLabel('Latency').selectOption('+2000 ms');
  assert.deepEqual(seen, []);
  await page.clock.runFor(10);
  await until(() => seen.length === 2);
  assert.deepEqual(seen, ['A', 'B']);
  assert.equal(await page.locator('lt-label').evaluate(({ text }) => text), '<b>Hello</b>');
  await page.clock.resume();
  await page.locator('lt-label', { hasText: 'Hello B' }).waitFor();
});

test('it passes axe in each tab and minimised, under a strict policy with Trusted Types', async (t) => {
  const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types liitin";
  const { page, panel } = await open(t, { headers: { 'Content-Security-Policy': policy } });
  await page.live('lt-button');
  await page.getByRole('button', { name: 'Save' }).click();
  await shows(panel.getByRole('tab', { name: 'Errors' }), /1/);
  await page.evaluate(axe);
  const audit = () =>
    page.evaluate(async () => {
      const { violations } = await window.axe.run('lt-inspector', { preload: false });
      return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    });
  for (const name of ['Components', 'Messages', 'Errors']) {
    await panel.getByRole('tab', { name, selected: true }).waitFor();
    assert.deepEqual(await audit(), []);
    await panel.getByRole('tab', { name }).press('ArrowRight');
  }
  await panel.getByRole('button', { name: 'Minimise' }).press('Enter');
  await page.locator('.pill:focus').waitFor();
  assert.deepEqual(await audit(), []);
  assert.deepEqual(
    (await page.errors()).map((error) => error.code ?? error),
    ['handler-failed'],
  );
});

test("a bundler's page gets it too, with one panel for its two servers", async (t) => {
  const files = {};
  const site = await serve(t, files);
  const [main, billing] = await Promise.all(
    ['Main', 'Billing'].map((text) =>
      startApp(t, (ui) => ui.expose('it', new Label({ text })), {
        debug: true,
        origins: [site.url],
      }).listen(),
    ),
  );
  const contents = `import 'liitin/define/label';
    import { connect } from 'liitin/elements';
    connect({ url: '${main.endpoint}' });
    connect({ name: 'billing', url: '${billing.endpoint}' });`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const { outputFiles, warnings } = await build({ stdin, bundle: true, format: 'esm', write: false });
  assert.deepEqual(warnings, []);
  files['/app.js'] = outputFiles[0].text;
  files['/?a=1&debug'] = `<script type="module" src="/app.js"></script>
    <lt-label connect="it"></lt-label><lt-label connect="billing:it"></lt-label>`;
  const panel = panelOf(await visit(t, `${site.url}/?a=1&debug`));
  await shows(panel.getByRole('tree'), /^<lt-label> it Main$/);
  await panel.getByLabel('Server').selectOption('billing');
  await shows(panel.getByRole('tree'), /^<lt-label> it Billing$/);
});

test('with debug off it is not served, no stack is sent, and the page works', async (t) => {
  const { app, page, url, traffic } = await open(t, { debug: false });
  await page.live('lt-button');
  await page.getByRole('button', { name: 'Save' }).click();
  await until(async () => (await page.errors()).length);
  assert.equal(app.errors.length, 1);
  assert.equal(await page.locator('lt-inspector').count(), 0);
  assert.ok(traffic.some((packet) => packet.includes('handler-failed')));
  assert.doesNotMatch(traffic.join(), /No database|saveCustomer/);
  for (const path of ['inspector.js', 'inspector/inspector.js', '..%2Finspector/inspector.js'])
    assert.equal((await fetch(`${url}/liitin/${path}`)).status, 404);
});

test('a page with no ?debug does not request it', async (t) => {
  const { page, traffic } = await open(t, { path: '/?debug-level=1' });
  await page.live('lt-button');
  assert.doesNotMatch(traffic.join(), /inspector/);
});
