import assert from 'node:assert/strict';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import * as liitin from 'liitin/server';
import { Label, Theme, VerticalLayout } from 'liitin/server';
import { startSite, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();
const names = ['tundra', 'birch', 'aurora'];
const link = (path) => `<link rel="stylesheet" href="/liitin/themes/${path}.css">`;
const token = (page, selector, name) =>
  page
    .locator(selector)
    .evaluate((element, property) => getComputedStyle(element).getPropertyValue(property), name);

/** Runs in the page: the pairs of tokens whose contrast is below WCAG's, as painted. */
function lowContrasts([theme, scheme, accent]) {
  const probe = document.querySelector('main');
  Object.assign(probe.dataset, { ltTheme: theme, ltScheme: scheme });
  probe.style.setProperty('--lt-aurora-accent', accent);
  const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  const luminance = (name) => {
    probe.style.color = `var(--lt-${name === 'field' ? 'field-background' : `${name}-color`})`;
    canvas.fillStyle = getComputedStyle(probe).color;
    canvas.fillRect(0, 0, 1, 1);
    const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data]
      .map((byte) => byte / 255)
      .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const cross = (fronts, backs, least) =>
    fronts.flatMap((front) => backs.map((back) => [front, back, least]));
  return [
    ...cross(
      ['text', 'muted', 'accent', 'error', 'warning', 'success'],
      ['background', 'surface', 'field', 'tint', 'selection'],
      4.5,
    ),
    ...cross(['on-accent'], ['accent', 'error'], 4.5),
    ...cross(['border'], ['background', 'surface', 'field'], 3),
  ].flatMap(([front, back, least]) => {
    const ratio = Math.max(luminance(front) / luminance(back), luminance(back) / luminance(front));
    return ratio < least ? [`${theme} ${scheme} ${accent}: ${front} on ${back} ${ratio.toFixed(2)}`] : [];
  });
}

test('every theme meets WCAG AA, light and dark, and aurora does for any accent', async (t) => {
  const { url } = await startSite(
    t,
    `${names.map((name) => link(`scoped/${name}`)).join('')}<main></main>`,
    () => {},
  );
  const page = await visit(t, url);
  const accents = [
    'white',
    'black',
    'gray',
    ...Array.from({ length: 24 }, (_, step) => `hsl(${step * 15} 100% 50%)`),
  ];
  const cases = [...names.map((name) => [name, '']), ...accents.map((accent) => ['aurora', accent])];
  const low = [];
  for (const [name, accent] of cases) {
    for (const scheme of ['light', 'dark'])
      low.push(...(await page.evaluate(lowContrasts, [name, scheme, accent])));
  }
  assert.deepEqual(low, []);
});

test('the controls pass axe in every theme and with none, and keep their outlines in forced colours', async (t) => {
  const form = new liitin.FormLayout({ caption: 'All', errorMessage: 'Wrong' }).add(
    ...['TextField', 'TextArea', 'NumberField', 'DateField', 'Select', 'Checkbox'].map(
      (name) =>
        new liitin[name]({ caption: name, placeholder: 'Hint', description: 'Help', errorMessage: 'Wrong' }),
    ),
    ...['default', 'primary', 'danger', 'quiet'].map(
      (variant) => new liitin.Button({ caption: variant, variant }),
    ),
  );
  const body = `<style>:where(main) { background: Canvas }</style>${names.map((name) => link(`scoped/${name}`)).join('')}<main><lt-outlet connect="it"></lt-outlet></main>`;
  const { url } = await startSite(t, body, (ui) => ui.expose('it', form));
  const page = await visit(t, url);
  const controls = page.locator('#control');
  await controls.nth(form.children.length - 1).waitFor();
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  for (const theme of ['', ...names]) {
    for (const scheme of ['light', 'dark']) {
      const violations = await page.locator('main').evaluate(
        async (main, [name, colorScheme]) => {
          if (name) main.dataset.ltTheme = name;
          Object.assign(main.style, { colorScheme, color: name ? '' : 'CanvasText' });
          return (await window.axe.run(main)).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
        },
        [theme, scheme],
      );
      assert.deepEqual(violations, [], `${theme} ${scheme}`);
    }
  }

  await page.emulateMedia({ forcedColors: 'active' });
  const unseen = await controls.evaluateAll((all) =>
    all.flatMap((control) => {
      const { appearance, borderTopColor, backgroundColor } = getComputedStyle(control);
      const isDrawn =
        control.type === 'checkbox'
          ? appearance === 'auto'
          : /^rgb\(/.test(borderTopColor) && borderTopColor !== backgroundColor;
      return isDrawn ? [] : [control.outerHTML];
    }),
  );
  assert.deepEqual(unseen, []);
});

test("a stylesheet themes the page or a subtree, and yields to the page's own rules", async (t) => {
  const body = `<style>html { color: rgb(1, 2, 3) }</style>${link('tundra')}${link('scoped/birch')}<main></main><aside data-lt-theme="birch" data-lt-scheme="dark"></aside>`;
  const page = await visit(t, (await startSite(t, body, () => {})).url);
  const read = (selector) =>
    Promise.all(['--lt-radius', 'color', 'color-scheme'].map((name) => token(page, selector, name)));
  assert.deepEqual(await read('main'), ['0.375em', 'rgb(1, 2, 3)', 'light dark']);
  assert.deepEqual(await read('aside'), ['0.125em', 'rgb(239, 231, 214)', 'dark']);
});

test("the server switches themes, for the page and a subtree, and to one's own in Sass", async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'liitin-'));
  t.after(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'dot.svg'), '<svg xmlns="http://www.w3.org/2000/svg"/>');
  await writeFile(
    join(folder, 'theme.scss'),
    "$size: 7px; [data-lt-theme~='own'] { --lt-radius: #{$size}; background-image: url(dot.svg) }",
  );
  await writeFile(join(folder, 'broken.scss'), 'a { color: $nothing }');
  const own = (file) => ({ name: 'own', extends: 'birch', stylesheet: pathToFileURL(join(folder, file)) });

  const panel = new VerticalLayout().add(new Label({ text: 'inside' }));
  const { url, app } = await startSite(t, '<lt-outlet connect="it"></lt-outlet>', (ui) =>
    ui.expose('it', panel),
  );
  const images = [];
  const page = await visit(t, url, (tab) =>
    tab.on('response', (response) => response.url().endsWith('.svg') && images.push(response.status())),
  );
  await page.live('lt-label');
  const [ui] = app.uis;
  const after = async (change) => {
    change();
    await page.idle();
    return Promise.all([
      token(page, 'body', '--lt-radius'),
      token(page, 'lt-label', '--lt-radius'),
      token(page, 'body', '--lt-spacing'),
    ]);
  };
  assert.deepEqual(await after(() => (ui.theme = { name: 'aurora', scheme: 'dark', accent: 'teal' })), [
    '0.8em',
    '0.8em',
    '0.8em',
  ]);
  assert.deepEqual(
    [await token(page, 'body', '--lt-seed'), await token(page, 'body', 'color-scheme')],
    ['teal', 'dark'],
  );
  assert.deepEqual(await after(() => new Theme('tundra').extend(panel)), ['0.8em', '0.375em', '0.8em']);
  assert.deepEqual(await after(() => (ui.theme = own('theme.scss'))), ['7px', '0.375em', '0.875em']);
  await until(() => images.includes(200));

  assert.deepEqual(await after(() => (ui.theme = own('broken.scss'))), ['7px', '0.375em', '0.875em']);
  assert.deepEqual(
    (await page.errors()).map(({ code }) => code),
    ['dependency-failed'],
  );
  assert.match(String(app.errors[0]), /Undefined variable/);
  assert.deepEqual(await after(() => (ui.theme = undefined)), ['', '0.375em', '']);
  assert.throws(() => (ui.theme = 'tnudra'), /not built in. Use tundra/);
  assert.throws(() => (ui.theme = own('missing.css')), /is no file/);
});

test('built-in words can be replaced, by language, while they are shown', async (t) => {
  const body =
    '<lt-label connect="it"></lt-label><p lang="fi-FI"><lt-connection-status></lt-connection-status></p><lt-connection-status></lt-connection-status>';
  const { url, app } = await startSite(t, body, (ui) => ui.expose('it', new Label()));
  const page = await visit(t, url);
  await page.live('lt-label');
  app.uis[0].close();
  await page.getByText('Disconnected').nth(1).waitFor();
  await page.evaluate(async () =>
    (await import('/liitin/client.js')).setWords({ statusFailed: 'Suljettu' }, 'fi'),
  );
  assert.deepEqual(
    (await page.getByRole('status').allTextContents()).map((text) => text.trim()),
    ['Suljettu', 'Disconnected'],
  );
});
