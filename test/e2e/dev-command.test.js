import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { useOfflineBrowser } from '../support/offline.js';
import { createProject } from '../support/project.js';
import { until } from '../support/until.js';

const visit = useOfflineBrowser();
const PATIENCE_MS = 90_000;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Runs `liitin dev` until the test ends. `prints` waits for a pattern, and consumes the output up to it. */
function startDev(project, args, env) {
  const child = spawn(process.execPath, [resolve('dist/server/cli/main.js'), 'dev', ...args], {
    cwd: project.path('.'),
    env: { ...process.env, ...env },
  });
  // Not `exit`: the server has the same pipes, so this waits for it too.
  const closed = once(child, 'close');
  const stop = (signal) => (child.kill(signal), closed);
  project.beforeRemoval(stop);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  async function prints(pattern) {
    const match = await until(() => output.match(pattern), PATIENCE_MS).catch(() =>
      assert.fail(`${pattern} is not in:\n${output}`),
    );
    output = output.slice(match.index + match[0].length);
    return match;
  }
  return { prints, stop };
}

test('liitin dev, on a new app', async (t) => {
  const project = createProject(t);
  const { liitin, path, read, write } = project;
  const edit = (name, from, to) => write(name, read(name).replace(from, to));
  renameSync(path('package.json'), path('other.json'));
  await liitin('create', 'app', '.', '--liitin', 'file:..');
  const dev = startDev(project, ['src/main.ts'], { PORT: await freePort() });
  const [url] = await dev.prints(/http:\S+/);
  const page = await visit(t, url);
  page.setDefaultTimeout(PATIENCE_MS);
  const field = page.getByLabel('Name');
  await field.pressSequentially('Ada');
  await page.getByText('Hello Ada').waitFor();
  await page.evaluate(() => (window.isSamePage = true));

  await t.test('after a server edit the page recovers in place, with its text and focus', async () => {
    write('src/unused.ts', '');
    edit('src/main.ts', 'Hello ${value}', 'Hei ${value}');
    await dev.prints(/src\/main\.ts changed\. Restarting/);
    await page.getByText('Hei Ada').waitFor();
    await page.keyboard.type(' L');
    await page.getByText('Hei Ada L').waitFor();
    assert.ok(await page.evaluate(() => window.isSamePage));
  });

  await t.test('a broken server is reported at its source, and what is typed meanwhile arrives', async () => {
    const good = read('src/server/badge.ts');
    write('src/server/badge.ts', 'const = 1;');
    await dev.prints(/src\/server\/badge\.ts:1:6[^]*the server ended with code 1\. Waiting/);
    write('src/server/badge.ts', `type A = 1;\n\nthrow new Error('Boom');\n${good}`);
    await dev.prints(/Error: Boom\n.*src\/server\/badge\.ts:3:7[^]*Waiting/);
    write('src/server/badge.ts', `import './later.js';\n${good}`);
    await dev.prints(/Cannot find module[^]*Waiting/);
    await page.keyboard.type('ovelace');
    write('src/server/later.ts', '');
    await page.getByText('Hei Ada Lovelace').waitFor();
    assert.ok(await page.evaluate(() => window.isSamePage));
  });

  await t.test('a broken element leaves the page working, and a mended one reloads it', async () => {
    edit('src/elements/counter.ts', 'override render()', 'override render(');
    await dev.prints(/src\/elements\/counter\.ts:\d+:\d+: [^]*the build failed/);
    await page.getByRole('button', { name: 'Clicks: 0' }).click();
    await page.getByRole('button', { name: 'Clicks: 1' }).waitFor();
    edit(
      'src/elements/counter.ts',
      /override render\(([^]*): \$\{this.count\}/,
      'override render()$1 = ${this.count}',
    );
    await page.getByRole('button', { name: 'Clicks = 0' }).waitFor();
  });

  await t.test('a changed asset and a newly listed element arrive', async () => {
    edit('assets/plus.svg', 'width="16"', 'width="24"');
    await page.waitForFunction(
      () => document.querySelector('my-counter')?.shadowRoot?.querySelector('img')?.naturalWidth === 24,
    );
    await page.live('my-counter');
    edit('public/index.html', '</main>', '<my-new></my-new></main>');
    write('src/new.js', "customElements.define('my-new', class extends HTMLElement {});");
    edit('package.json', '"elements": {', '"elements": { "my-new": "./src/new.js",');
    await page.locator('my-new:defined').waitFor({ state: 'attached' });
  });

  await t.test('Ctrl+C ends it and the server, with exit code 0', async () => {
    assert.deepEqual(await dev.stop('SIGINT'), [0, null]);
    await assert.rejects(fetch(url));
  });
});

test('a server that ignores SIGTERM is restarted all the same, and does not outlive a killed liitin dev', async (t) => {
  const project = createProject(t);
  project.write(
    'server.js',
    "process.on('SIGTERM', () => {}); setInterval(() => {}, 1000); console.log(process.env.WORD);",
  );
  project.write('.env', 'WORD=first');
  const dev = startDev(project, ['server.js', '--node=--env-file=.env']);
  await dev.prints(/first/);
  project.write('.env', 'WORD=second');
  await dev.prints(/second/);
  assert.deepEqual(await dev.stop('SIGKILL'), [null, 'SIGKILL']);
});

test("a linked add-on is followed, and gets the app's Liitin", async (t) => {
  const [app, addOn] = [createProject(t), createProject(t)];
  addOn.write('lib/package.json', '{ "type": "module", "liitin": {} }');
  addOn.write('lib/node_modules/liitin/package.json', '{ "exports": { "./server": "./absent.js" } }');
  addOn.write('lib/index.js', "export { Label } from 'liitin/server'; export const word = 'first';");
  symlinkSync(addOn.path('lib'), app.path('node_modules/linked'), 'junction');
  app.write(
    'server.ts',
    `import { Label } from 'liitin/server';
    import * as linked from 'linked/index.js';
    console.log(linked.word, linked.Label === Label);
    setInterval(() => {}, 1000);`,
  );
  const dev = startDev(app, ['server.ts']);
  await dev.prints(/first true/);
  // The watch on it may not have begun yet.
  const save = () => addOn.write('lib/index.js', addOn.read('lib/index.js').replace('first', 'second'));
  const saving = setInterval(save, 2000);
  await dev.prints(/index\.js changed/).finally(() => clearInterval(saving));
  await dev.prints(/second true/);
});
