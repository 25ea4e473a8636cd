import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, unlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { liitinBundle } from 'liitin/rollup';
import { rollup } from 'rollup';
import { publish } from '../../dist/server/cli/build/publish.js';
import { shell } from '../support/npm.js';
import { createProject } from '../support/project.js';

const element = (tag, before = '') => `${before}
  import { Connector, define } from 'liitin/elements';
  import { componentContract } from 'liitin/shared';
  define(class extends Connector(componentContract({ tag: '${tag}' })) {});`;

/** A project with these files. Each that is not text is written as JSON. */
function projectOf(t, files) {
  const project = createProject(t);
  for (const [name, content] of Object.entries(files))
    project.write(name, typeof content === 'string' ? content : JSON.stringify(content));
  return project;
}

function addOn(name, tag, { folder = `node_modules/${name}`, ...manifest } = {}) {
  return {
    [`${folder}/package.json`]: { name, liitin: { elements: { [tag]: './element.js' } }, ...manifest },
    [`${folder}/element.js`]: element(tag, `globalThis.from = '${folder}';`),
  };
}

/** The chunks that the preset makes. */
async function chunksOf({ path }, options) {
  const config = await liitinBundle({ root: path('.'), development: true, ...options });
  const { output } = await (await rollup(config)).generate(config.output);
  return output.filter(({ type }) => type === 'chunk');
}

const scriptsIn = (folder) =>
  readdirSync(join(folder, 'chunks')).map((name) => readFileSync(join(folder, 'chunks', name), 'utf8'));

test("Liitin's own client.js has no Valibot", () => {
  assert.ok(!scriptsIn('dist/client').join().includes('~run'));
});

test('add-ons are found through dependencies, the nearest copy counts, and the project has the last word', async (t) => {
  const project = projectOf(t, {
    'package.json': {
      dependencies: { first: '1', second: '1', plain: '1', absent: '1' },
      devDependencies: { '@scope/third': '1' },
      liitin: { elements: { 'x-third': './mine.js' } },
    },
    'mine.ts': element('x-third', "(globalThis as any).from = 'the project';"),
    ...addOn('first', 'x-first', {
      dependencies: { inner: '1', second: '2' },
      devDependencies: { stray: '1' },
    }),
    ...addOn('inner', 'x-inner', { folder: 'node_modules/first/node_modules/inner' }),
    ...addOn('second', 'x-second', { folder: 'node_modules/first/node_modules/second' }),
    ...addOn('second', 'x-second', { sideEffects: false }),
    ...addOn('@scope/third', 'x-third'),
    ...addOn('stray', 'x-stray'),
    'node_modules/plain/package.json': { name: 'plain' },
  });
  const origins = (await chunksOf(project)).flatMap(
    ({ code }) => code.match(/from = ['"](.*)['"]/)?.[1] ?? [],
  );
  assert.deepEqual(origins.sort(), [
    'node_modules/first',
    'node_modules/first/node_modules/inner',
    'node_modules/second',
    'the project',
  ]);
});

test("an add-on's own copies of Lit and Liitin stay out, and its element loads no other", async (t) => {
  const decoys = ['lit', 'lit-html', 'liitin'].flatMap((name) => [
    [
      `node_modules/a/node_modules/${name}/package.json`,
      { name, exports: { '.': './x.js', './*': './x.js' } },
    ],
    [`node_modules/a/node_modules/${name}/x.js`, 'throw "a second copy";'],
  ]);
  const project = projectOf(t, {
    'package.json': { dependencies: { a: '1' } },
    ...addOn('a', 'x-a'),
    'node_modules/a/element.js': element(
      'x-a',
      `import { html } from 'lit'; import { render } from 'lit-html'; import { when } from 'lit/directives/when.js';
      Object.assign(globalThis, { html, render, when });`,
    ),
    ...Object.fromEntries(decoys),
  });
  const chunks = await chunksOf(project);
  assert.ok(!chunks.some(({ code }) => code.includes('a second copy')));
  const modules = chunks.flatMap(({ moduleIds }) => moduleIds);
  for (const name of ['lit-html/lit-html.js', 'elements/model/connector.js'])
    assert.equal(modules.filter((id) => id.endsWith(name)).length, 1, name);
  const { imports } = chunks.find(({ name }) => name === 'element');
  const fileOf = (wanted) => chunks.find(({ name }) => name === wanted).fileName;
  assert.deepEqual(imports.sort(), ['common', 'core'].map(fileOf));
  assert.ok(chunks.every(({ imports }) => !imports.includes('client.js')));
});

test('an element can use CommonJS, JSON, decorators, the real Valibot and plugins', async (t) => {
  const project = projectOf(t, {
    'package.json': { liitin: { elements: { 'x-a': './a.ts' } } },
    'tsconfig.json': { compilerOptions: { experimentalDecorators: true } },
    'node_modules/old/index.js': 'module.exports = { mode: process.env.NODE_ENV };',
    'data.json': { answer: 42 },
    'a.ts': `import old from 'old';
      import * as v from 'valibot';
      import data from './data.json' with { type: 'json' };
      import plugged from 'virtual';
      let key: unknown;
      class A { @((_: object, name: string) => void (key = name)) field = 1; }
      globalThis.built = ['x-a', old.mode, data.answer, key, v.is(v.string(), 1), plugged, new A().field];`,
  });
  const plugin = {
    resolveId: (id) => (id === 'virtual' ? id : null),
    load: (id) => (id === 'virtual' ? 'export default "plugged"' : null),
  };
  const { code } = (await chunksOf(project, { plugins: [plugin] })).find(({ name }) => name === 'a');
  await import(`data:text/javascript,${encodeURIComponent(code)}`);
  assert.deepEqual(globalThis.built, ['x-a', 'development', 42, 'field', false, 'plugged', 1]);
});

test('a mistake in the project is named, with its place and exit code 1, and nothing is written', async (t) => {
  const listing = (module = './a.ts', name = 'x-a') => ({
    'package.json': { liitin: { elements: { [name]: module } } },
  });
  for (const [files, expected] of [
    [{ 'package.json': '{' }, /package\.json is not valid JSON/],
    [
      { 'package.json': { liitin: { element: {} } } },
      /liitin\.element is unknown\. Use "elements" and "mixins"/,
    ],
    [{ 'package.json': { liitin: { elements: ['./a.ts'] } } }, /liitin\.elements.* must be /],
    [listing('./a.ts', 'Counter'), /liitin\.elements\.Counter must be named in lower case/],
    [listing('./a.ts', 'lt-mine'), /must not start with lt-/],
    [listing(), /package\.json lists "x-a" in "\.\/a\.ts", which was not found/],
    [{ ...listing('src/a.ts'), 'src/a.ts': '' }, /start a path with \.\//],
    [{ ...listing(), 'a.ts': '\nconst = 1;' }, /a\.ts:2:7: Expected identifier.*\n {2}const = 1;/],
    [{ ...listing(), 'a.ts': 'import "./b.js";' }, /Could not resolve "\.\/b\.js" from "a\.ts"/],
    [{ ...listing(), 'a.ts': 'import "left-out";' }, /: a\.ts imports "left-out", which was not found/],
    [{ ...listing(), 'a.ts': 'import "node:fs";' }, /: a\.ts imports "node:fs", which only Node\.js has/],
    [
      { ...listing(), 'a.ts': 'import "liitin/server";' },
      /: a\.ts imports "liitin\/server", which runs only on/,
    ],
    [
      { ...listing(), 'a.ts': 'import "./a.css";', 'a.css': 'a { background: url(b.png) }' },
      /a\.css:1:17: "b\.png" is no file/,
    ],
    [
      { 'package.json': { dependencies: { a: '1', b: '1' } }, ...addOn('a', 'x-a'), ...addOn('b', 'x-a') },
      /"x-a" is listed by both \S*a\/package\.json and \S*b\/package\.json/,
    ],
  ]) {
    const { liitin, path } = projectOf(t, files);
    const { code, stdout, stderr } = await liitin('build');
    assert.match(stderr, expected);
    assert.doesNotMatch(stderr, /\n\s+at |\0|plugin/);
    assert.deepEqual([code, stdout, existsSync(path('dist'))], [1, '', false]);
  }
});

test('it warns of a name that nothing defines and of a missing asset, and takes its options', async (t) => {
  const { liitin, path, read } = projectOf(t, {
    'package.json': { liitin: { elements: { 'x-countr': './a.ts' } } },
    'a.ts': element('x-counter', 'globalThis.icon = new URL("./gone.svg", import.meta.url);'),
  });
  const { code, stdout, stderr } = await liitin('build', '--out', 'www', '--sourcemap', '--keep', '2');
  assert.deepEqual([code, stdout], [0, 'Built www/client.js, with the built-in elements and x-countr.\n']);
  assert.deepEqual(stderr.trim().split('\n'), [
    'Warning: a.ts names "./gone.svg", which is no file. It is left out of the bundle.',
    'Warning: package.json lists "x-countr", but ./a.ts does not seem to define that name.',
  ]);
  const map = readdirSync(path('www/chunks')).find((name) => /^a-.*\.map$/.test(name));
  assert.deepEqual(JSON.parse(read(`www/chunks/${map}`)).sources, ['../../a.ts']);
  assert.equal(read('www/themes/tundra.css'), readFileSync('dist/client/themes/tundra.css', 'utf8'));
});

test("earlier builds' chunks stay until --keep lets them go, and other files stay for good", (t) => {
  const { path, read, write } = createProject(t);
  write('out/chunks/mine.js', '');
  const build = (name, keep = Infinity, development = false) => {
    const files = ['client.js', 'chunks/all.js', `chunks/${name}.js`].map((file) => [file, name]);
    publish(path('out'), new Map(files), { keep, development });
    assert.equal(read('out/client.js'), name);
    return readdirSync(path('out/chunks')).join(' ').replaceAll('.js', '');
  };
  build('1');
  assert.equal(build('2'), '1 2 all mine');
  assert.equal(build('d1', Infinity, true), '1 2 all d1 mine');
  assert.equal(build('d2', Infinity, true), '1 2 all d2 mine');
  assert.equal(build('3', 2), '2 3 all mine');
  assert.equal(build('3', 2), '2 3 all mine', 'the same build again counts once');

  write('precious', '');
  write('out/.builds.json', JSON.stringify([{ development: false, files: ['../precious'] }]));
  assert.equal(build('4', 1), '2 3 4 all mine');
  assert.ok(existsSync(path('precious')));
});

test('without the build tools, one error names all that are missing', async (t) => {
  const { path } = createProject(t, 'rollup');
  unlinkSync(path('node_modules/liitin'));
  for (const name of ['package.json', 'dist/server', 'dist/shared'])
    cpSync(name, path(`node_modules/liitin/${name}`), { recursive: true });
  symlinkSync(resolve('node_modules/esbuild'), path('node_modules/esbuild'), 'junction');
  const run = (...args) => shell(path('.'), process.execPath, ...args);
  const main = 'node_modules/liitin/dist/server/cli/main.js';
  const remedy =
    'Run npm install --save-dev @rollup/plugin-commonjs @rollup/plugin-node-resolve @rollup/plugin-terser';
  const says = (text) => (error) => error.message.includes(text);

  await assert.rejects(run(main, 'build'), says(`liitin build: build tools are missing. ${remedy}\n`));
  await assert.rejects(run(main, 'dev', main), says(`${remedy} chokidar\n`));
  await assert.rejects(run('-e', 'import("liitin/rollup").then((it) => it.liitinBundle())'), says(remedy));
});
