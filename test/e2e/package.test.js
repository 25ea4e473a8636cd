import assert from 'node:assert/strict';
import { cp, mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { npmInstall, shell } from '../support/npm.js';
import { startProcess } from '../support/process.js';
import { useBrowser } from '../support/site.js';

const visit = useBrowser();
const scratch = await mkdtemp(join(tmpdir(), 'liitin-package-'));
after(() => rm(scratch, { recursive: true }));

const readJson = async (path) => JSON.parse(await readFile(path, 'utf8'));

async function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** The first `count` code blocks of a page, each by the file name in the comment that opens it. */
async function examples(page, count) {
  const blocks = (await readFile(page, 'utf8')).matchAll(/^```\w+\n((?:\/\/|<!--) (\S+).*?)^```/gms);
  return Object.fromEntries([...blocks].slice(0, count).map(([, code, name]) => [name, code]));
}

async function copyCheckout(name, ...without) {
  const folder = join(scratch, name);
  const filter = (path) => !['.git', 'node_modules', ...without].includes(basename(path));
  await cp('.', folder, { recursive: true, filter });
  return folder;
}

/** Packs a copy that has no `prepare` script, which would rebuild dist/ under the other tests. */
async function pack() {
  const folder = await copyCheckout('packed');
  await write(folder, { 'package.json': { ...(await readJson('package.json')), scripts: {} } });
  const output = await shell(folder, 'npm', 'pack', '--silent');
  return join(folder, output.trim());
}

/** A new project with nothing in it but Liitin, from `source`. */
async function install(name, source) {
  const folder = join(scratch, name);
  await mkdir(folder);
  await shell(folder, 'npm', 'init', '-y');
  await npmInstall(folder, source);
  assert.ok(!(await readdir(join(folder, 'node_modules'))).includes('rollup'));
  return folder;
}

async function tryReadme(t, folder) {
  await write(folder, await examples('README.md', 2));
  const { url } = await startProcess(t, ['server.mjs'], { cwd: folder, env: { PORT: 0 } });
  const page = await visit(t, url);
  await page.getByLabel('Name').pressSequentially('Ada');
  await page.getByText('Hello Ada').waitFor();
  assert.deepEqual(await page.errors(), []);
}

test('installed from npm pack', async (t) => {
  const tarball = await pack();
  const folder = await install('from-tarball', tarball);
  const installed = join(folder, 'node_modules/liitin');

  await t.test('publint and attw find nothing', async () => {
    assert.deepEqual((await publint({ pkgDir: installed, pack: false })).messages, []);
    const entries = ['define/text-field', 'types/react', 'types/vue', 'types/svelte'];
    await shell('.', 'npx', 'attw', tarball, '--profile', 'esm-only', '--include-entrypoints', ...entries);
  });

  await t.test('it holds the build and the manual, and no source, test or map', async () => {
    const files = await readdir(installed, { recursive: true });
    const top = new Set(files.map((path) => path.split('/')[0]));
    top.delete('node_modules');
    assert.deepEqual([...top].sort(), ['LICENSE', 'README.md', 'dist', 'docs', 'package.json']);
    const strays = files.filter((path) =>
      /^dist\/(?!templates\/).*((?<!\.d)\.ts|\.test\.js|\.map)$/.test(path),
    );
    assert.deepEqual(strays, []);
  });

  await t.test("the README's first example runs", (t) => tryReadme(t, folder));

  await t.test("the manual's component compiles, with declarations that keep its types", async () => {
    const compilerOptions = {
      target: 'es2022',
      module: 'nodenext',
      strict: true,
      declaration: true,
      outDir: 'built',
      types: ['node'],
      typeRoots: [resolve('node_modules/@types')],
    };
    for (const peer of ['ioredis', 'rollup'])
      await symlink(resolve('node_modules', peer), join(folder, 'node_modules', peer));
    const entries = Object.keys((await readJson('package.json')).exports).filter((entry) =>
      /^\.\/[\w-]+$/.test(entry),
    );
    await write(join(folder, 'counter'), {
      ...(await examples('docs/components.md', 3)),
      'entries.ts': entries.map((entry) => `import 'liitin${entry.slice(1)}';`).join('\n'),
      'package.json': { type: 'module' },
      'tsconfig.json': { compilerOptions, include: ['shared', 'server', 'elements', 'entries.ts'] },
      'consumer/tsconfig.json': { compilerOptions: { ...compilerOptions, skipLibCheck: true } },
      'consumer/main.ts': `
        import { Counter } from '../built/server/counter.js';
        import { CounterElement } from '../built/elements/counter.js';
        new Counter().count satisfies number;
        // @ts-expect-error
        new Counter().client.nag(5);
        // @ts-expect-error
        new CounterElement().server.add({ step: 'one' });`,
    });
    for (const project of ['counter', 'counter/consumer'])
      await shell(folder, process.execPath, resolve('node_modules/typescript/bin/tsc'), '-p', project);
  });
});

test("each of the README's commands runs, from a git URL where Liitin builds itself", async (t) => {
  const repository = await copyCheckout('repository', 'dist');
  const git = (...args) =>
    shell(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@localhost', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--no-verify', '--message=Snapshot');
  const folder = join(scratch, 'from-git');
  await mkdir(folder);

  /** The commands that cannot simply be run in the user's folder and waited for. */
  const special = {
    async 'npm start'() {
      const page = await visit(
        t,
        (await startProcess(t, ['start'], { program: 'npm', env: { PORT: 0 } })).url,
      );
      await page.live('[connect]');
    },
    // This is a part of it.
    'npm test': async () => assert.match(await readFile('.ci/run', 'utf8'), /^npm test$/m),
    async 'npm install git+file:///path/to/liitin'() {
      await npmInstall(folder, `git+${pathToFileURL(repository)}`);
      assert.ok(!(await readdir(join(folder, 'node_modules'))).includes('rollup'));
    },
    'node server.mjs': () => tryReadme(t, folder),
  };
  const readme = await readFile('README.md', 'utf8');
  const commands = [...readme.matchAll(/^(?:npm|npx|node) [^#\n]*/gm)].map(([line]) => line.trim());
  assert.doesNotMatch(readme, /`(npx|node|npm (?!pack`))/, 'A command in the prose would not be run.');
  for (const command of commands) await (special[command]?.() ?? shell(folder, ...command.split(' ')));
  assert.ok((await readdir(join(folder, 'my-app'))).includes('package.json'));
});
