import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { shell } from '../support/npm.js';
import { createProject } from '../support/project.js';

// test/e2e/created-projects.test.js installs and runs what this writes.

test('a new project holds the Liitin that made it, and names a version for all else', async (t) => {
  const { liitin, path, read } = createProject(t);
  const { code, stdout } = await liitin('create', 'app', 'work/My Shop');
  assert.equal(code, 0);
  assert.match(stdout, /cd "work\/My Shop"\n {2}npm install\n {2}npm run dev/);

  const { name, dependencies, devDependencies } = JSON.parse(read('work/My Shop/package.json'));
  assert.equal(name, 'my-shop');
  const tarball = dependencies.liitin.match(/^file:(vendor\/.*)/)[1];
  const packed = await shell(path('work/My Shop'), 'tar', '-xzOf', tarball, 'package/dist/server/app.js');
  assert.equal(packed, readFileSync('dist/server/app.js', 'utf8'));
  for (const tool of ['rollup', 'esbuild', 'chokidar', 'typescript', '@web/test-runner', '@types/mocha'])
    assert.match(devDependencies[tool], /\d/);
  assert.match(read('work/My Shop/.gitignore'), /node_modules/);
});

test("an add-on's tags start with its name, and --liitin says where to get Liitin", async (t) => {
  const { liitin, path, read } = createProject(t);
  await liitin('create', 'addon', 'x', '--name', '@acme/ui', '--liitin', 'file:../liitin');
  const manifest = JSON.parse(read('x/package.json'));
  assert.deepEqual(Object.keys(manifest.liitin.elements), ['acme-ui-counter']);
  assert.equal(manifest.devDependencies.liitin, 'file:../liitin');
  assert.match(read('x/src/shared/badge.ts'), /attribute: 'acme-ui-badge'/);
  assert.match(read('x/README.md'), /from '@acme\/ui\/server'/);
  assert.ok(!existsSync(path('x/vendor')));
});

test('if anything is in the way nothing is written, and other files are no obstacle', async (t) => {
  const { liitin, path, read, write } = createProject(t);
  write('a/src/main.ts', 'mine');
  write('a/public', 'a file where a folder would go');
  symlinkSync(path('nowhere'), path('a/README.md'));
  const before = readdirSync(path('a'), { recursive: true });
  const { code, stderr } = await liitin('create', 'app', 'a');
  assert.equal(code, 1);
  for (const name of ['a/src/main.ts', 'a/public', 'a/README.md']) assert.ok(stderr.includes(name), stderr);
  assert.deepEqual(readdirSync(path('a'), { recursive: true }), before);
  assert.equal(read('a/src/main.ts'), 'mine');

  assert.match((await liitin('create', 'app', 'a/public/b')).stderr, /in the way: a\/public\. /);

  mkdirSync(path('b/.git'), { recursive: true });
  write('b/src/notes.txt', 'mine');
  assert.equal((await liitin('create', 'app', 'b', '--liitin', 'file:..')).code, 0);
  assert.equal(read('b/src/notes.txt'), 'mine');
});
