import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as elements from 'liitin/elements';
import ts from 'typescript';
import { printFiles } from '../../dist/server/cli/manifest/output.js';
import { createProject } from '../support/project.js';

const manifest = JSON.parse(readFileSync('dist/custom-elements.json', 'utf8'));
const declarationsOf = ({ modules }) => modules.flatMap(({ declarations }) => declarations);
const named = (entries, name) => entries.find((entry) => entry.name === name);
const names = (entries) => entries.map(({ name }) => name);

test('docs/elements.md is up to date', () => {
  const path = 'docs/elements.md';
  const fresh = printFiles(manifest, 'dist', path).get(path);
  assert.ok(readFileSync(path, 'utf8') === fresh, `${path} is stale. Run npm run reference.`);
});

test("Liitin's manifest, read from the sources, agrees with the classes as they run", () => {
  const classes = Object.entries(elements).filter(([, value]) => value.contract ?? value.tag);
  const declarations = declarationsOf(manifest);
  for (const [name, type] of classes) {
    const { contract, tag = contract.tag } = type;
    const declaration = named(declarations, name);
    // A base class that no module defines.
    if (!declaration && !existsSync(`dist/elements/define/${tag.slice(3)}.js`)) continue;
    assert.equal(declaration.tagName ?? declaration.customAttribute, tag);
    assert.ok(declaration.summary, `${name} has no comment`);
    for (const event in contract?.events) assert.ok(named(declaration.events, event), `${tag} ${event}`);
    if (!declaration.tagName) continue;

    const observed = type.observedAttributes.filter(
      (attribute) => !/^(class|style|aria-.*)$/.test(attribute),
    );
    assert.deepEqual(names(declaration.attributes).sort(), observed.sort(), tag);
    for (const [key, value] of Object.entries(contract?.state ?? {})) {
      const field = named(declaration.members, key);
      // The grid's account to its element is marked `@ignore`.
      if (!field && tag === 'lt-grid' && contract.props[key].attribute === false) continue;
      assert.deepEqual((0, eval)(`(${field.default})`), value, `${tag} ${key}`);
      assert.equal(field.editable ?? false, key in contract.editable, `${tag} ${key}`);
    }
  }
  assert.ok(declarations.length > 30);
});

const sources = {
  'src/contracts.ts': `
    import { componentContract, extensionContract, prop, textField } from 'liitin/shared';
    import * as v from 'valibot';
    export interface Hit { id: number }
    const MOST = 10;
    export const search = componentContract({
      tag: 'my-search',
      extends: textField,
      state: {
        /** What was found | so far. */
        hits: prop<Hit[]>([], { attribute: false }),
        /** @deprecated Use the server's. */
        maxHits: prop(MOST, { attribute: 'most' }),
        order: prop<'new' | 'best'>('best'),
        /** @ignore */
        serial: 0,
      },
      events: { picked: v.object({ id: v.number() }) },
    });
    export const badge = extensionContract({ attribute: 'my-badge', primary: 'text', state: { text: '', isRound: false } });`,
  'src/index.ts': `
    import { Connector, Mixin, TextFieldElement } from 'liitin/elements';
    import { badge, search } from './contracts.js';
    throw new Error('The sources must not be run.');
    /**
     * Finds things,
     * see {@link BadgeMixin}.
     *
     * @slot - Before the hits.
     * @slot empty - With no hits.
     * @cssprop [--my-gap=1em] - Between hits.
     * @fires picked - A hit was chosen.
     * @fires {CustomEvent<{ top: number }>} scrolled - The list moved.
     */
    export class SearchElement extends Connector(search, TextFieldElement) {
      static override properties = { isOpen: { type: Boolean }, cursor: { state: true } };
      declare isOpen: boolean;
      private declare cursor: number;
      /** Empties it. */
      clear(quietly?: boolean): void {}
    }
    export class BadgeMixin extends Mixin(badge) {}
    export abstract class Base extends Connector(search) {}
    export const other = 1;`,
  'tsconfig.json':
    '{ "compilerOptions": { "module": "nodenext", "rootDir": "src", "outDir": "dist" }, "include": ["src"] }',
};

function start(t, files) {
  const project = createProject(t, 'lit', '@types/react', 'vue', 'svelte');
  for (const [name, content] of Object.entries(files)) project.write(name, content);
  return project;
}

test("liitin manifest describes a user's own element and mixin", async (t) => {
  const project = start(t, sources);
  const command = ['manifest', 'src/index.ts', '--out', 'out', '--reference', 'elements.md'];
  const { code, stdout, stderr } = await project.liitin(...command);
  assert.deepEqual([code, stdout, stderr], [0, 'Described 1 element and 1 mixin in out.\n', '']);
  const [search, badge] = declarationsOf(JSON.parse(project.read('out/custom-elements.json')));

  await t.test('with its own keys and those of the built-in that it extends', () => {
    const facts = (name) => {
      const field = named(search.members, name);
      return [field.type.text, field.default, field.attribute];
    };
    assert.deepEqual(facts('hits'), ['Hit[]', '[]', undefined]);
    assert.deepEqual(facts('maxHits'), ['number', '10', 'most']);
    assert.deepEqual(facts('sync'), ["'change' | 'deferred' | 'input'", "'input'", 'sync']);
    assert.deepEqual(facts('errorMessage'), ['string', "''", 'error-message']);
    assert.deepEqual(facts('isOpen'), ['boolean', undefined, 'isopen']);
    assert.deepEqual(facts('params'), ['unknown', undefined, 'params']);
    assert.equal(named(search.members, 'maxHits').deprecated, "Use the server's.");
    for (const hidden of ['serial', 'cursor', 'render', 'edit'])
      assert.equal(named(search.members, hidden), undefined);
  });

  await t.test('with what the comments list', () => {
    assert.deepEqual([search.tagName, search.summary], ['my-search', 'Finds things, see `BadgeMixin`.']);
    assert.deepEqual(names(search.slots), ['', 'empty']);
    assert.deepEqual(search.cssProperties[0], {
      name: '--my-gap',
      description: 'Between hits.',
      default: '1em',
    });
    assert.ok(names(search.cssParts).includes('input'));
    const types = ['picked', 'scrolled', 'input'].map((name) => named(search.events, name).type.text);
    assert.deepEqual(types, ['CustomEvent<{ id: number; }>', 'CustomEvent<{ top: number }>', 'Event']);
    assert.ok(
      project.read('elements.md').includes('| `hits` |  | `Hit[]` | `[]` | What was found \\| so far. |'),
    );
  });

  await t.test('with completions for tags, attributes and values', () => {
    const { tags, globalAttributes } = JSON.parse(project.read('out/html-data.json'));
    assert.deepEqual(names(named(tags[0].attributes, 'order').values), ['best', 'new']);
    const suffixes = ['', '-connect', '-disabled', '-is-round', '-params', '-text'];
    assert.deepEqual(
      names(globalAttributes).sort(),
      suffixes.map((suffix) => `my-badge${suffix}`),
    );
    assert.equal(badge.attributes[0].fieldName, 'text');
  });

  await t.test("with typings that compile beside Liitin's own", () => {
    const typings = ['dom', 'react', 'vue', 'svelte'];
    project.write(
      'use.tsx',
      `${typings.map((name) => `import './out/types/${name}.js'; import 'liitin/types/${name}';`).join('')}
      document.querySelector('my-search')!.hits[0]!.id satisfies number;
      <my-search hits={[{ id: 1 }]} my-badge="3" lt-tooltip="Help" onpicked={(event) => event.detail.id satisfies number} />;
      // @ts-expect-error
      <my-search hits={[{ id: '1' }]} />;`,
    );
    const options = { strict: true, module: 'nodenext', target: 'es2022', jsx: 'react-jsx', types: [] };
    const program = ts.createProgram(
      [project.path('use.tsx')],
      ts.convertCompilerOptionsFromJson(options, '.').options,
    );
    const checked = program
      .getSourceFiles()
      .filter(({ fileName }) => /use\.tsx|\/(out|dist)\/types\/(dom|react|vue|svelte)\.d/.test(fileName));
    const faults = checked.flatMap((file) => program.getSemanticDiagnostics(file));
    assert.deepEqual(
      faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      [],
    );
    assert.equal(checked.length, 9);
  });

  await t.test('and --check names the file that is out of date', async () => {
    project.write('elements.md', project.read('elements.md').replace('Finds', 'Loses'));
    const { code, stderr } = await project.liitin(...command, '--check');
    assert.equal(code, 1);
    assert.match(stderr, /out of date: elements\.md\. /);
    assert.match(project.read('elements.md'), /Loses/);
  });
});

test("files written into the compiler's output name the built modules", async (t) => {
  const project = start(t, sources);
  await project.liitin('manifest', 'src/index.ts', '--out', 'dist');
  assert.equal(JSON.parse(project.read('dist/custom-elements.json')).modules[0].path, 'dist/index.js');
  assert.match(project.read('dist/types/dom.d.ts'), /from '\.\.\/index\.js'/);
});

test('liitin manifest says what is wrong, and writes nothing', { concurrency: 2 }, async (t) => {
  const element = (name) => `export class ${name} extends HTMLElement { static readonly tag = 'x-a' }`;
  const project = start(t, {
    'server.ts': "import { Label } from 'liitin/server'; export class Note extends Label {}",
    'empty.ts': 'export const one = 1;',
    'broken.ts': 'export class {',
    'unresolved.ts': "export * from './nowhere.js';",
    'twins.ts': element('A') + element('B'),
    'one.ts': element('A'),
    'out/types/react.d.ts': '// Mine',
  });
  const cases = [
    [[], 2, /give the modules/],
    [['missing.ts'], 1, /missing\.ts does not exist/],
    [['empty.ts'], 1, /no element or mixin is exported from empty\.ts/],
    [['server.ts'], 1, /no element or mixin is exported from server\.ts/],
    [['broken.ts'], 1, /broken\.ts\(1,15\): error/],
    [['unresolved.ts'], 1, /Cannot find module '\.\/nowhere\.js'/],
    [['twins.ts'], 1, /A and B are both "x-a"/],
    [['one.ts'], 1, /did not generate out\/types\/react\.d\.ts/],
  ];
  await Promise.all(
    cases.map(([args, expected, message]) =>
      t.test(args[0] ?? 'no module', async () => {
        const { code, stderr } = await project.liitin('manifest', ...args, '--out', 'out');
        assert.match(stderr, message);
        assert.equal(code, expected);
      }),
    ),
  );
  assert.equal(existsSync(project.path('out/custom-elements.json')), false);
});
