import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { build } from 'esbuild';
import ts from 'typescript';

const modulesIn = (folder) => readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'));

test('every browser entry imports with no DOM', async () => {
  const entries = [
    'shared',
    'elements',
    'define',
    ...modulesIn('dist/elements/define').map((name) => `define/${name.slice(0, -3)}`),
    ...modulesIn('dist/types').map((name) => `types/${name.slice(0, -3)}`),
  ];
  for (const entry of entries) await assert.doesNotReject(import(`liitin/${entry}`), entry);
  assert.deepEqual([typeof window, typeof document], ['undefined', 'undefined']);
});

test('the modules that act on import are those that sideEffects lists', () => {
  const acts = (path) =>
    ts
      .createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest)
      .statements.some((statement) =>
        ts.isImportDeclaration(statement)
          ? !statement.importClause && /^\./.test(statement.moduleSpecifier.text)
          : !ts.isDeclarationStatement(statement) && !ts.isVariableStatement(statement),
      );
  // The command line's modules are run, and those of client.js are bundled whole.
  const library = ['shared', 'elements', 'server', 'types']
    .flatMap((folder) => modulesIn(`dist/${folder}`).map((name) => `dist/${folder}/${name}`))
    .filter((path) => !/^dist\/(server\/cli|elements\/client)\//.test(path));
  assert.deepEqual(
    library.filter(acts),
    library.filter((path) => path.startsWith('dist/elements/define/')),
  );
  const { sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));
  assert.deepEqual(sideEffects, ['./dist/elements/define/*.js', './dist/client/**']);
});

test("a user's bundle keeps the definitions that it imports, and no other element", async () => {
  const contents = "import 'liitin/define/label'; export { connect } from 'liitin/elements';";
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    write: false,
    format: 'esm',
  });
  const [{ text }] = outputFiles;
  assert.deepEqual(text.match(/(?<=\btag: ")lt-[\w-]+/g), ['lt-label']);
  assert.match(text, /^define\(LabelElement\)/m);
});
