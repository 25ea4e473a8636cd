import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdtemp, open, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as liitin from 'liitin/server';
import { startApp } from '../support/app.js';
import { startProcess } from '../support/process.js';
import { clientScript, serve, startSite, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const { CustomLayout, Dialog, Html, HtmlCaption, Image, Label, Link, ProgressBar, Upload, VerticalLayout } =
  liitin;
const visit = useBrowser();
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

async function scratch(t) {
  const folder = await mkdtemp(join(tmpdir(), 'liitin-'));
  t.after(() => rm(folder, { recursive: true }));
  return folder;
}

/** Picks a file by the keyboard. */
async function pick(page, file) {
  await page.live('lt-upload');
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose or drop a file' }).press('Enter');
  await (await choosing).setFiles(file);
}

const zeros = (size) => ({ name: 'a.bin', mimeType: '', buffer: Buffer.alloc(size) });

test('500 MB pass from a browser in flat memory', async (t) => {
  const path = join(await scratch(t), 'large.bin');
  const file = await open(path, 'w');
  for (let megabyte = 1; megabyte <= 500; megabyte++)
    await file.write(String(megabyte).padStart(3), megabyte * 1e6 - 3);
  await file.close();
  const { url } = await startProcess(t, [fileURLToPath(import.meta.resolve('../support/upload-server.js'))]);
  const page = await visit(t, url);
  await pick(page, path);
  await page.getByText(/^[\d.]+ MB of 500 MB/).waitFor();
  await page.locator('li', { hasText: 'Uploaded, 500 MB' }).waitFor({ timeout: 300_000 });

  const { hash, growth } = JSON.parse(await page.locator('[part=description]').textContent());
  const expected = createHash('sha1');
  for await (const chunk of createReadStream(path)) expected.update(chunk);
  t.diagnostic(`The server grew by ${Math.round(growth / 1e6)} MB`);
  assert.equal(hash, expected.digest('hex'));
  assert.ok(growth < 125e6);
});

test('a page on another origin uploads, and downloads a resource', async (t) => {
  const files = {};
  const site = await serve(t, files);
  const app = startApp(
    t,
    (ui) => {
      const link = ui.expose('link', new Link({ caption: 'Get it' }));
      ui.expose('upload', new Upload()).receive(async (file) => {
        link.href = link.resource(file.name, await file.bytes(), { download: true });
      });
    },
    { origins: [site.url] },
  );
  const body = '<lt-upload connect="upload"></lt-upload><lt-link connect="link"></lt-link>';
  files['/'] = clientScript((await app.listen()).url) + body;
  const page = await visit(t, site.url);
  await pick(page, { name: 'päivä.csv', mimeType: 'text/csv', buffer: Buffer.from('a,b') });
  const downloading = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Get it' }).click();
  const download = await downloading;
  assert.equal(download.suggestedFilename(), 'päivä.csv');
  assert.equal(await readFile(await download.path(), 'utf8'), 'a,b');
});

test("pieces shrink to fit a proxy's limit, and a broken network fails the file on both sides", async (t) => {
  const outcomes = [];
  const { url } = await startSite(t, '<lt-upload connect="it"></lt-upload>', (ui) =>
    ui.expose('it', new Upload()).receive((file) =>
      file.bytes().then(
        ({ length }) => outcomes.push(length),
        ({ code }) => outcomes.push(code),
      ),
    ),
  );
  const page = await visit(t, url);
  let [pieces, lastPiece] = [0, Infinity];
  await page.route('**/upload/*', (route) => {
    if (route.request().method() !== 'POST') return route.continue();
    // The first piece of each file is of full size.
    if (++pieces === 1) return route.fulfill({ status: 413, body: 'Too large' });
    return pieces > lastPiece ? route.abort() : route.continue();
  });
  await pick(page, zeros(2_500_000));
  await page.locator('li', { hasText: 'Uploaded' }).waitFor();
  assert.deepEqual([pieces, outcomes], [4, [2_500_000]]);

  [pieces, lastPiece] = [0, 2];
  await pick(page, zeros(2_500_000));
  await page.locator('li', { hasText: 'The upload failed' }).waitFor();
  assert.equal(await until(() => outcomes[1]), 'cancelled');
  assert.equal((await page.errors())[0].code, 'unreachable');
});

test("a theme's template, with its picture and tags, replaces a layout's own while the theme is on", async (t) => {
  const folder = await scratch(t);
  const files = {
    'theme.css': "[data-lt-theme~='own'] { --lt-layout-card: url('card.html'); --logo: url('logo.svg') }",
    'card.html': '<img src="logo.svg" alt=""><lt-label text="Themed"></lt-label><slot name="body"></slot>',
    'logo.svg': SVG,
  };
  for (const [name, content] of Object.entries(files)) await writeFile(join(folder, name), content);
  const { app, url } = await startSite(t, '<lt-outlet connect="it"></lt-outlet>', (ui) => {
    const layout = new CustomLayout({ templateName: 'card', template: '<p>Plain</p><slot name="body">' });
    ui.expose('it', layout.put('body', new Label({ text: 'Body' })));
  });
  const page = await visit(t, url);
  await page.getByText('Plain').waitFor();
  app.uis[0].theme = { name: 'own', stylesheet: pathToFileURL(join(folder, 'theme.css')) };
  await page.getByText('Themed').waitFor();
  await until(() => page.locator('img').evaluate((image) => image.naturalWidth === 7));
  assert.ok(await page.getByText('Body').isVisible());
  app.uis[0].theme = undefined;
  await page.getByText('Plain').waitFor();
  assert.deepEqual(await page.errors(), []);
});

test('a dialog that opens before the code of its field has come gives that field the focus', async (t) => {
  const { url } = await startSite(t, '<lt-button></lt-button><lt-outlet connect="it"></lt-outlet>', (ui) => {
    const form = new VerticalLayout().add(new liitin.TextField({ caption: 'Name' }));
    ui.expose('it', new Dialog({ open: true }).add(new liitin.Button({ slot: 'footer' }), form));
  });
  const page = await visit(t, url);
  await page.locator('lt-text-field input:focus').waitFor();
});

test('all of them work under a strict policy with Trusted Types', async (t) => {
  const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types liitin";
  const server = await serve(t, `${clientScript()}<lt-outlet connect="it"></lt-outlet>`, {
    'Content-Security-Policy': policy,
  });
  startApp(t, (ui) => {
    const upload = new Upload().receive(({ name }) => ui.notify(`Got ${name}`));
    const image = new Image({ alt: 'Dot' });
    image.src = image.resource('dot.svg', SVG);
    new HtmlCaption({ html: 'm<sup>2</sup>' }).extend(image);
    const template = '<style>p { width: 123px }</style><p><slot name="bar"></slot></p>';
    const content = new VerticalLayout().add(
      upload,
      image,
      new Html({ html: '<b>Bold</b><script>x()</script>' }),
      new CustomLayout({ template }).put('bar', new ProgressBar({ value: 1 })),
    );
    ui.expose('it', new Dialog({ open: true }).add(content));
  }).attach(server);
  const page = await visit(t, server.url, (tab) =>
    tab.addInitScript(() =>
      addEventListener('securitypolicyviolation', ({ violatedDirective }) =>
        window.errors.push(violatedDirective),
      ),
    ),
  );
  await pick(page, zeros(3));
  for (const selector of ['text=Got a.bin', 'b:text("Bold")', 'sup']) await page.locator(selector).waitFor();
  await until(() => page.locator('img').evaluate((image) => image.naturalWidth === 7));
  assert.equal((await page.locator('lt-progress-bar [part=bar]').boundingBox()).width, 123);
  assert.deepEqual(await page.errors(), []);
});
