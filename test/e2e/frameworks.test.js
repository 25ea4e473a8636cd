// One suite over the four apps in demo/frameworks/.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { buildApps } from '../../demo/frameworks/build.js';
import { startApp } from '../support/app.js';
import { startProxy } from '../support/proxy.js';
import { useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const dist = new URL('../../demo/frameworks/dist/', import.meta.url);
await buildApps(fileURLToPath(dist));
const { cafe } = await import(new URL('ui.js', dist));
const visit = useBrowser();

/** Opens an app. The test fails on any `lt-error`, and on any warning of the framework's. */
async function open(t, framework, latency) {
  /** What the server has exposed, and each component that a factory has made. */
  const server = { product: [], hours: [] };
  const record = (ui) => ({
    expose(name, ...rest) {
      const last = rest.pop();
      if (typeof last !== 'function') return (server[name] = ui.expose(name, last));
      ui.expose(name, ...rest, (params) => server[name][server[name].push(last(params)) - 1]);
    },
  });
  const app = startApp(t, (ui) => cafe(record(ui)), { static: new URL('public', dist) });
  const proxy = await startProxy((await app.listen({ port: 0 })).url, { latency });
  t.after(proxy.close);

  const [sockets, complaints] = [[], []];
  const page = await visit(t, `${proxy.url}/${framework}.html`, (tab) => {
    tab.on('websocket', (socket) => sockets.push(socket));
    tab.on('console', (line) => ['warning', 'error'].includes(line.type()) && complaints.push(line.text()));
  });
  t.after(() => assert.deepEqual([...complaints, ...app.errors], []));
  const shows = (text) => page.getByText(text).waitFor();
  await shows('0 × Rye bread');
  return {
    app,
    page,
    server,
    sockets,
    shows,
    field: page.getByRole('textbox', { name: 'Name' }),
    note: page.getByRole('textbox', { name: 'Note' }),
    click: (name) => page.getByRole('button', { name, exact: true }).click(),
    rows: () => page.locator('li lt-label').evaluateAll((labels) => labels.map(({ text }) => text)),
  };
}

const attached = (components) => components.map(({ ui }) => ui !== undefined);

for (const framework of ['react', 'vue', 'svelte', 'angular']) {
  describe(framework, () => {
    test('the server drives tags, and listeners in the template hear their events', async (t) => {
      const { server, field, shows, click } = await open(t, framework);
      server.status.text = 'Pushed';
      await shows('Pushed');
      await field.press('Enter');
      await shows('Heard: enter');
      await click('Order');
      await shows('Heard: click');
      await shows('Thank you, stranger');
    });

    test('a bound field keeps the user, the model and the server in step, on a slow link', async (t) => {
      const { page, server, field, shows, click } = await open(t, framework, 30);
      await field.pressSequentially('Ada ace', { delay: 10 });
      for (let i = 0; i < 3; i++) await field.press('ArrowLeft');
      await field.pressSequentially('Lovel', { delay: 10 });
      await shows('Name: “Ada Lovelace”');
      await shows('Ordering for Ada Lovelace');

      await click('Order');
      await shows('Thank you, Ada Lovelace');
      await shows('Name: “”');

      await click('As a guest');
      await shows('Ordering for Guest');

      // The render that this click causes must not write an older value back.
      Object.assign(server.name, { value: 'Grace', classNames: ['regular'] });
      await shows('Name: “Grace”');
      await click('Opening hours');
      await shows('Open from 8 to 18');
      assert.deepEqual([await field.inputValue(), server.name.value], ['Grace', 'Grace']);

      await field.fill('');
      await page.locator('lt-text-field.empty.regular').waitFor();
    });

    test('a keyed row gets its params as an object, and keeps its component when reordered', async (t) => {
      const { server, rows, shows, click } = await open(t, framework);
      await click('Add Coffee');
      await click('Reverse');
      await click('Add Coffee');
      await shows('2 × Coffee');
      assert.deepEqual(await rows(), ['0 × Rye bread', '0 × Cinnamon bun', '2 × Coffee']);
      assert.deepEqual(attached(server.product), [true, true, true]);

      await click('Drop the first');
      await until(() => attached(server.product).includes(false));
      assert.deepEqual(await rows(), ['0 × Cinnamon bun', '2 × Coffee']);
      assert.deepEqual(attached(server.product), [true, true, false]);
    });

    test('a conditional tag has a component only while it is mounted', async (t) => {
      const { server, shows, click } = await open(t, framework);
      assert.deepEqual(server.hours, []);
      await click('Opening hours');
      await shows('Open from 8 to 18');
      await click('Opening hours');
      await until(() => !server.hours[0].ui);
      await click('Opening hours');
      await shows('Open from 8 to 18');
      assert.deepEqual(attached(server.hours), [false, true]);
    });

    test("mixins work on the framework's own input", async (t) => {
      const { page, server, note, shows, click } = await open(t, framework);
      await note.pressSequentially('No sugar');
      await shows('Note: “No sugar”');
      server.help.text = 'Allergies?';
      await page.getByRole('tooltip', { name: 'Allergies?' }).waitFor();
      await click('Clear');
      await shows('Note: “”');
      assert.equal(await note.inputValue(), '');
    });

    test('mount, unmount, mount leaves one socket, and one subscription for each tag', async (t) => {
      const { app, page, server, sockets, field, shows, click } = await open(t, framework);
      await field.fill('Ada');
      await shows('Ordering for Ada');
      const { components } = app.stats();

      await page.getByLabel('Mounted').uncheck();
      await until(() => !attached(server.product).includes(true));
      assert.equal(await page.locator('main > div, [data-lt-adornments], [role=tooltip]').count(), 0);
      await page.getByLabel('Mounted').check();
      await shows('0 × Rye bread');
      await shows('Name: “Ada”');

      let clicks = 0;
      server.order.on('click', () => clicks++);
      await click('Order');
      await shows('Thank you, Ada');
      assert.deepEqual(attached(server.product), [false, false, false, true, true, true]);
      assert.deepEqual(
        [app.stats().components, app.uis.length, sockets.length, clicks],
        [components, 1, 1, 1],
      );
    });
  });
}
