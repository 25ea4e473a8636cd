import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { build } from 'esbuild';
import { Label } from 'liitin/server';
import { findChromium } from '../support/browsers.js';
import { npmInstall, shell } from '../support/npm.js';
import { useOfflineBrowser } from '../support/offline.js';
import { startProcess } from '../support/process.js';
import { clientScript, serve, startSite } from '../support/site.js';

const visit = useOfflineBrowser();
const scratch = mkdtempSync(join(tmpdir(), 'liitin-created-'));
after(() => rmSync(scratch, { recursive: true }));

// The projects' own tests are to use the browser that ours do, started in the same way.
const { executablePath, args } = findChromium();
const launcher = `#!/bin/sh\nexec "${executablePath}" ${args.join(' ')} "$@"`;
writeFileSync((process.env.CHROME_PATH = join(scratch, 'chrome')), launcher, { mode: 0o755 });

async function create(kind, name, ...specs) {
  await shell(scratch, process.execPath, resolve('dist/server/cli/main.js'), 'create', kind, name);
  const folder = join(scratch, name);
  await npmInstall(folder, ...specs);
  const write = (file, content) => {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  };
  return {
    folder,
    write,
    edit(file, from, to) {
      const text = readFileSync(join(folder, file), 'utf8');
      assert.ok(text.includes(from), `${file} has no ${from}`);
      write(file, text.replace(from, to));
    },
    npm: (...args) => shell(folder, 'npm', ...args),
  };
}

async function passesItsTests({ npm }) {
  const output = await npm('test');
  assert.match(output, /pass 3\b/);
  assert.match(output, /2 passed, 0 failed/);
}

const square = (size) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"/>`;

/** Gives an add-on's counter a stylesheet of each kind, each with an image. */
function addStylesheets({ write, edit }) {
  write('assets/css/adopted.css', '@import "./part.css"; button { border-radius: 7px }');
  write('assets/css/part.css', 'button { background-image: url("../images/a (1).svg#part") }');
  write('assets/css/linked.css', 'img { background-image: url(../images/b.svg) }');
  write('assets/css/page.css', 'h1 { background-image: url(../images/c.svg) }');
  ['a (1)', 'b', 'c'].forEach((name, index) => write(`assets/images/${name}.svg`, square(index + 1)));
  write('src/css.d.ts', "declare module '*.css' { const sheet: CSSStyleSheet; export default sheet; }");
  const file = 'src/elements/counter.ts';
  const imports = `import sheet from '../../assets/css/adopted.css' with { type: 'css' };
    import '../../assets/css/page.css';`;
  edit(file, 'import', `${imports}\nimport`);
  edit(
    file,
    'define(CounterElement)',
    'Object.assign(CounterElement, { styles: [CounterElement.styles, sheet] });\n$&',
  );
  edit(
    file,
    '<slot>',
    `<link rel="stylesheet" href=\${new URL('../../assets/css/linked.css', import.meta.url)} />$&`,
  );
}

const tutorial = readFileSync('docs/tutorial.md', 'utf8');
const samples = (language) =>
  [...tutorial.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

/** Does to an app what the tutorial says, for a page at `origin`. */
async function followTutorial({ write, edit, npm }, origin) {
  for (const code of samples('ts')) write(code.match(/^\/\/ (\S+)/)[1], code);
  await npm(...tutorial.match(/^npm (pkg set .*)/m)[1].split(' '));
  for (const hunk of samples('diff')[0].replace('http://localhost:5173', origin).split('\n\n')) {
    const without = (sign) =>
      hunk
        .split('\n')
        .flatMap((line) => (line && line[0] !== sign ? line.slice(1) : []))
        .join('\n');
    edit('src/main.ts', without('+'), without('-'));
  }
}

/** The tutorial's React page, by path. */
async function reactPage(serverUrl) {
  const contents = `${samples('jsx')[0]}
    import { createRoot } from 'react-dom/client';
    createRoot(document.querySelector('div')).render(<App />);`;
  const stdin = { contents, loader: 'jsx', resolveDir: '.' };
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', jsx: 'automatic', write: false });
  const script = samples('html')[0].replace('http://127.0.0.1:3000', serverUrl);
  return {
    '/': `${script}<div></div><script type="module" src="/app.js"></script>`,
    '/app.js': outputFiles[0].text,
  };
}

/** The width of the image that the browser gets for an element's background. */
const backgroundWidth = (locator) =>
  locator.evaluate(async (element) => {
    while (getComputedStyle(element).backgroundImage === 'none') await new Promise(requestAnimationFrame);
    const src = getComputedStyle(element).backgroundImage.slice(5, -2);
    const image = Object.assign(new Image(), { src });
    await image.decode();
    return image.naturalWidth;
  });

test('a new add-on, packed and installed in a new app', async (t) => {
  const addOn = await create('addon', 'acme');
  await t.test('the add-on passes its own tests', () => passesItsTests(addOn));

  addStylesheets(addOn);
  const [{ filename, files }] = JSON.parse(await addOn.npm('pack', '--json', '--foreground-scripts=false'));
  await t.test('its tarball has no demo, test or Liitin', () => {
    const strays = files.filter(({ path }) => /test|main|vendor|public|^src|client/.test(path));
    assert.deepEqual(strays, []);
  });

  const app = await create('app', 'shop', join(addOn.folder, filename));
  // Nothing may depend on where it was made.
  rmSync(addOn.folder, { recursive: true });
  await t.test('the app passes its own tests', () => passesItsTests(app));

  const reactFiles = {};
  const reactSite = await serve(t, reactFiles);
  await followTutorial(app, reactSite.url);
  app.edit('src/main.ts', 'import', "import * as acme from 'acme/server';\nimport");
  app.edit(
    'src/main.ts',
    'ui(ui) {',
    "$& new acme.Badge({ text: 'Sale' }).extend(ui.expose('acme', new acme.Counter({ caption: 'Acme' })));",
  );
  app.edit('public/index.html', '</main>', '<lt-outlet connect="acme"></lt-outlet></main>');
  assert.match(await app.npm('run', 'build'), /my-counter, my-poll, my-badge, acme-counter, acme-badge/);
  const { url } = await startProcess(t, ['dist/main.js'], { cwd: app.folder, env: { PORT: 0 } });

  await t.test("the app's elements and the add-on's work, with their styles and assets", async (t) => {
    const page = await visit(t, url);
    for (const name of ['Clicks', 'Acme']) {
      await page.getByRole('button', { name: `${name}: 0` }).click();
      await page.getByRole('button', { name: `${name}: 1` }).waitFor();
    }
    await page.locator('acme-counter mark', { hasText: 'Sale' }).waitFor();
    const [button, image] = ['button', 'img'].map((tag) => page.locator(`acme-counter ${tag}`));
    const style = await button.evaluate((it) => [
      getComputedStyle(it).color,
      getComputedStyle(it).borderRadius,
    ]);
    assert.deepEqual(style, ['rgb(255, 255, 255)', '7px']);
    assert.equal(await image.evaluate((it) => it.decode().then(() => it.naturalWidth)), 16);
    assert.deepEqual(await Promise.all([button, image, page.locator('h1')].map(backgroundWidth)), [1, 2, 3]);
    assert.equal(await page.evaluate(() => window.litHtmlVersions.length), 1);
    assert.deepEqual(await page.errors(), []);
  });

  await t.test("the tutorial's poll runs in a React page, and a vote reaches another window", async (t) => {
    Object.assign(reactFiles, await reactPage(url));
    const [voter, other] = [await visit(t, reactSite.url), await visit(t, reactSite.url)];
    await other.live('my-poll');
    await voter.getByRole('button', { name: 'Tea: 0' }).click();
    await voter.getByRole('button', { name: 'Tea: 1', disabled: true }).waitFor();
    await other.getByRole('button', { name: 'Tea: 1', disabled: false }).waitFor();
  });

  await t.test("elements load on another site's page, beside another server's client.js", async (t) => {
    const tags =
      '<acme-counter count="4"></acme-counter><p my-badge="Hot"></p><lt-label connect="own"></lt-label>';
    const site = await startSite(t, clientScript(url) + tags, (ui) =>
      ui.expose('own', new Label({ text: 'Own' })),
    );
    const page = await visit(t, site.url);
    for (const text of ['Count: 4', 'Hot', 'Own']) await page.getByText(text).waitFor();
    assert.equal(await backgroundWidth(page.locator('acme-counter button')), 1);
    assert.deepEqual(await page.errors(), []);
  });

  await t.test(
    'a page from before a build still gets the chunks of its own, and only when it needs them',
    async (t) => {
      app.write('public/empty.html', `<!doctype html>${clientScript()}`);
      const early = await visit(t, `${url}/empty.html`);
      const loaded = await early.evaluate(() =>
        performance.getEntriesByType('resource').map(({ name }) => name),
      );
      assert.match(loaded.filter((name) => name.endsWith('.js')).join(), /^[^,]*client\.js,[^,]*core-[^,]*$/);

      app.edit('src/elements/counter.ts', "|| 'Count'", "|| 'Total'");
      await app.npm('exec', '--no', '--', 'liitin', 'build', '--keep', '2');
      const late = await visit(t, `${url}/empty.html`);
      for (const [page, text] of [
        [early, 'Count: 0'],
        [late, 'Total: 0'],
      ]) {
        await page.evaluate(() => document.body.append(document.createElement('my-counter')));
        await page.getByText(text).waitFor();
      }
    },
  );
});
