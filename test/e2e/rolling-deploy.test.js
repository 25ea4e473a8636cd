// Where git lacks the release, test/server/recorded-exchange.test.js stands in for these.
import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import * as current from 'liitin/server';
import { startProxy } from '../support/proxy.js';
import { buildRelease, hasRelease } from '../support/released.js';
import { clientScript, serve, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();

/** One application, on either build. */
async function startNode(t, { createApp, Button, Dialog, Grid, Label, TextField, VerticalLayout }, bundle) {
  const node = { saved: [], activated: [], errors: [] };
  node.app = createApp({
    bundle,
    onError: (error) => node.errors.push(error),
    ui(ui) {
      const name = ui.expose('name', new TextField({ caption: 'Name' }));
      const greeting = new Label();
      const [ask, save] = ['Ask', 'Save'].map((caption) => new Button({ caption }));
      const dialog = new Dialog({ caption: 'Sure?' }).add(save);
      const grid = new Grid({ rows: [{ id: 1, city: 'Turku' }], rowKey: 'id', columns: [{ key: 'city' }] });
      name.on('change', ({ value }) => (greeting.text = `Hello ${value}`));
      ask.on('click', () => (dialog.open = true));
      save.on('click', () => (node.saved.push(name.value), (dialog.open = false)));
      grid.on('activate', ({ row }) => node.activated.push(row.city));
      ui.expose('rest', new VerticalLayout().add(greeting, ask, dialog, grid));
    },
  });
  t.after(() => node.app.close({ drainMs: 0 }));
  const body = '<lt-text-field connect="name"></lt-text-field><lt-outlet connect="rest"></lt-outlet>';
  const server = await serve(t, clientScript() + body);
  node.app.attach(server);
  return Object.assign(node, { url: server.url });
}

async function use(page, node, name) {
  await page.getByText(`Hello ${name}`, { exact: true }).waitFor();
  await page.getByRole('button', { name: 'Ask' }).click();
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  await page.getByText('Turku').dblclick();
  await until(() => node.activated.length);
  await page.idle();
  assert.deepEqual([node.saved, node.activated, node.errors], [[name], ['Turku'], []]);
}

describe('beside the released build', { skip: !hasRelease && 'git lacks its commit' }, () => {
  let released;
  before(async () => (released = await buildRelease()));

  for (const transport of ['WebSocket', 'polling']) {
    for (const from of ['released', 'current']) {
      test(`a ${from} page goes on with the other build's server, over ${transport}`, async (t) => {
        // Both serve the page's own chunks, as nodes that share a store would.
        const bundle = from === 'released' ? released.bundle : 'dist/client';
        const builds = from === 'released' ? [released.server, current] : [current, released.server];
        const [first, second] = await Promise.all(builds.map((build) => startNode(t, build, bundle)));
        const proxy = await startProxy(first.url);
        t.after(proxy.close);
        const page = await visit(
          t,
          proxy.url,
          (tab) => transport === 'polling' && tab.addInitScript(() => delete window.WebSocket),
        );
        await page.getByLabel('Name').pressSequentially('Ada');
        await use(page, first, 'Ada');

        proxy.retarget(second.url);
        await first.app.close();
        proxy.cut();
        await page.getByLabel('Name').press('End');
        await page.keyboard.type(' L');
        await use(page, second, 'Ada L');

        // The same UI resumes after a cut.
        proxy.cut();
        await page.getByLabel('Name').press('End');
        await page.keyboard.type('ovelace');
        await page.getByText('Hello Ada Lovelace').waitFor();
        assert.deepEqual([second.app.stats().uis, await page.errors()], [1, []]);
      });
    }
  }
});
