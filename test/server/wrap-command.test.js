import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import * as v from 'valibot';
import { createProject } from '../support/project.js';

const MANIFEST = 'node_modules/kit/custom-elements.json';
const manifestOf = (...declarations) =>
  JSON.stringify({ schemaVersion: '1.0.0', modules: [{ path: 'kit.js', declarations }] }, null, 2);
const element = (tagName, rest) => ({ kind: 'class', name: 'Widget', tagName, ...rest });
const field = (name, text, rest) => ({ kind: 'field', name, type: text && { text }, ...rest });
const method = (name, parameters, rest) => ({ kind: 'method', name, parameters, ...rest });
const event = (name, text) => ({ name, type: text && { text } });

/** A project that has the package `kit`, with this manifest. */
function withKit(t, manifest) {
  const project = createProject(t);
  project.write('node_modules/kit/package.json', '{ "name": "kit", "version": "1.0.0", "exports": {} }');
  if (manifest !== undefined) project.write(MANIFEST, manifest);
  return { ...project, wrap: (...args) => project.liitin('wrap', 'kit', '--out', 'out', ...args) };
}

function assertFails({ code, stderr }, expected) {
  assert.equal(code, 1);
  assert.match(stderr, expected);
  assert.equal(stderr.trim().split('\n').length, 1, 'one line, with no stack trace');
}

test('the output for all of Web Awesome and for vaadin-button compiles, is typed, and runs', async (t) => {
  const project = createProject(t, '@awesome.me/webawesome', '@vaadin/button');
  for (const name of ['@awesome.me/webawesome', '@vaadin/button'])
    assert.equal((await project.liitin('wrap', name, '--out', 'out')).code, 0);

  const { modules } = JSON.parse(
    project.read('node_modules/@awesome.me/webawesome/dist/custom-elements.json'),
  );
  const tags = modules.flatMap(({ declarations }) => declarations.flatMap(({ tagName }) => tagName ?? []));
  project.write(
    'use.ts',
    `import { Label, type AnyComponent } from 'liitin/server';
    import * as all from './out/index.js';
    type Classes = Extract<(typeof all)[keyof typeof all], new () => unknown>;
    export const eachIsAComponent = (component: InstanceType<Classes>): AnyComponent => component;

    new all.WaSwitch({ checked: true, size: 's' }).on('change', ({ value }) => value satisfies boolean);
    new all.WaInput({ readOnly: true }).client.checkValidity() satisfies Promise<boolean>;
    new all.WaCarousel().on('wa-slide-change', ({ index }) => index satisfies number);
    new all.WaDialog().add(new all.VaadinButton({ slot: 'footer' }).add(new Label())).open satisfies boolean;
    // @ts-expect-error
    new all.WaSwitch({ size: 'huge' });
    // @ts-expect-error
    new all.WaInput({ value: 1 });
    // @ts-expect-error
    new all.WaInput().client.setCustomValidity(1);`,
  );
  assert.equal(await project.compile(), '');

  const classes = Object.values(await project.load('out/index.ts')).filter((x) => typeof x === 'function');
  assert.deepEqual(classes.map((Class) => new Class().tag).sort(), [...tags, 'vaadin-button'].sort());
});

test('odd names, types and comments give code that compiles, and what is left out is listed', async (t) => {
  const members = [
    field('mode', '\n  | "a|b"\n  | "it\'s"', { default: '"it\'s"' }),
    field('rows', 'Array<{ id: number, tags?: (string | null)[] }>', { default: '[]' }),
    field('limit', '?number', { default: 'LIMIT' }),
    field('count', undefined, { default: '3' }),
    field('anchor', 'Element | string', { default: 'null' }),
    field('odd-name', 'Record<string, Date>', { deprecated: 'Ends */ early.\nTwo lines.' }),
    field('width', 'number', { default: '5' }),
    field('key', 'string', { default: "'k'" }),
    field('readonly', 'boolean', { default: 'false' }),
    field('format', '(value: number) => string | null'),
    field('total', 'number', { readonly: true }),
    field('secret', 'string', { privacy: 'private' }),
    field('styles', 'string', { static: true }),
    method('find', [field('id', 'number')], { return: { type: { text: 'Promise<string>' } } }),
    method('moveTo', [field('x', 'number'), field('y', 'number')]),
    method('adopt', [field('node', 'Node')]),
    method('connectedCallback'),
  ];
  const events = [
    event('attach'),
    event('picked', 'CustomEvent<{ id: number; at: Node; by: Node | string }>'),
  ];
  const kit = withKit(t, manifestOf(element('x-odd', { members, events, attributes: [{ name: 'theme' }] })));
  const { stdout } = await kit.wrap();
  assert.equal(await kit.compile(), '');

  const { xOddContract: contract, XOdd } = await kit.load('out/index.ts');
  const odd = new XOdd({ key: 7 });
  assert.deepEqual(
    [odd.mode, odd.rows.length, odd.limit, odd.count, odd.anchor, odd.elementWidth, odd.elementKey, odd.key],
    ["it's", 0, undefined, 3, null, 5, 'k', 7],
  );
  assert.deepEqual(Object.keys(contract.clientRpc), ['find']);
  assert.ok(v.is(contract.clientRpc.find.output, 'text'));
  assert.deepEqual(
    [{ id: 1 }, { id: 'one' }].map((detail) => v.is(contract.events.picked, detail)),
    [true, false],
  );

  const source = kit.read('out/x-odd.ts');
  assert.match(source, /rows: prop<\{ id: number; tags\?: \(string \| null\)\[\] \}\[\]>\(\[\]\)/);
  assert.match(source, /elementWidth: 'width',\s+elementKey: 'key',\s+readOnly: 'readonly'/);
  assert.doesNotMatch(source, /secret|styles|connectedCallback/);
  for (const listed of [
    /An attribute with no property: theme/,
    /Not known to be data: some values of anchor, format/,
    /Read-only: total/,
    /Needs several arguments: moveTo\(\)/,
    /Its argument cannot be sent: adopt\(\)/,
    /Liitin's events: "attach"/,
    /Cannot be sent: part of the detail of "picked"/,
  ]) {
    assert.match(source, listed);
    assert.match(stdout, listed);
  }
});

test('what the user edits is inferred from events, inherited ones too', async (t) => {
  const [value, checked, open] = [
    field('value', 'string'),
    field('checked', 'boolean'),
    field('open', 'boolean'),
  ];
  const events = (...names) => names.map((name) => event(name));
  const kit = withKit(
    t,
    manifestOf(
      { kind: 'mixin', name: 'Field', members: [value], events: events('x-change') },
      element('x-check', { members: [checked], mixins: [{ name: 'Field' }] }),
      element('x-select', { members: [open], events: events('x-hide'), superclass: { name: 'Field' } }),
      element('x-sheet', { members: [open], events: events('x-hide', 'x-after-hide') }),
      element('x-pager', { members: [field('pageSize', 'number')], events: events('page-size-changed') }),
      element('x-meter', { members: [value] }),
    ),
  );
  await kit.wrap();
  const editing = (tag) =>
    /editable: \{\s+(\w+):.*\s+\},\s+editOn: (.*),/.exec(kit.read(`out/${tag}.ts`))?.slice(1);
  assert.deepEqual(['x-check', 'x-select', 'x-sheet', 'x-pager', 'x-meter'].map(editing), [
    ['checked', "['x-change']"],
    ['value', "['x-change']"],
    ['open', "['x-after-hide']"],
    ['pageSize', "['page-size-changed']"],
    undefined,
  ]);
});

test('a tag that only an export defines is found, from the path of a folder or of a manifest', async (t) => {
  const exports = [{ kind: 'custom-element-definition', name: 'x-late', declaration: { name: 'Widget' } }];
  const kit = withKit(t, JSON.stringify({ modules: [{ declarations: [element()] }, { exports }] }));
  for (const source of ['./node_modules/kit', MANIFEST])
    assert.match((await kit.liitin('wrap', source, '-o', 'out')).stdout, /x-late\.ts: class XLate/);
});

test('a manifest with a byte-order mark, CRLF or UTF-16 reads the same', async (t) => {
  const text = manifestOf(element('x-a', { description: 'Hyvää\npäivää.\n\nMore.' }));
  const crlf = text.replaceAll('\n', '\r\n').replaceAll('\\n', '\\r\\n');
  const utf16 = () => Buffer.from(`\ufeff${crlf}`, 'utf16le');
  const outputs = [];
  for (const variant of [text, `\ufeff${text}`, crlf, utf16(), utf16().swap16()]) {
    const kit = withKit(t, variant);
    await kit.wrap();
    outputs.push(kit.read('out/x-a.ts'));
  }
  assert.match(outputs[0], /\/\*\* Hyvää päivää\. \*\//);
  assert.equal(new Set(outputs).size, 1);
});

test('a missing or broken manifest gets a clear error, and nothing is written', async (t) => {
  for (const [manifest, expected] of [
    [undefined, /"kit" has no manifest: .* has no custom-elements\.json/],
    ['', /custom-elements\.json is empty/],
    [manifestOf(element('x-a')).slice(0, -9), /custom-elements\.json is not valid JSON/],
    [Buffer.from(manifestOf(element('x-ä')), 'latin1'), /is not valid UTF-8/],
    ['{ "tags": [] }', /is not a Custom Elements Manifest: modules is missing/],
    [manifestOf(element('x-a', { members: 3 })), /modules\.0\.declarations\.0\.members is 3, not Array/],
    [manifestOf(), /declares no custom element/],
    [manifestOf(element('../x-a')), /the tag "\.\.\/x-a" cannot name a file/],
    [manifestOf(element('x-a-1'), element('x-a1')), /the same class name as x-a-1/],
  ]) {
    const kit = withKit(t, manifest);
    assertFails(await kit.wrap(), expected);
    assert.ok(!existsSync(kit.path('out')));
  }
});

test('an unknown package, path or tag, or a folder that is a file, gets a clear error', async (t) => {
  const kit = withKit(t, manifestOf(element('x-a'), element('x-b')));
  assertFails(await kit.liitin('wrap', 'kat', '-o', 'out'), /"kat" is not installed in .*npm install kat/);
  assertFails(await kit.liitin('wrap', './kat', '-o', 'out'), /kat does not exist/);
  assertFails(await kit.wrap('x-a', 'x-c'), /has no x-c\. Choose from x-a, x-b\./);
  kit.write('out', 'A file');
  assertFails(await kit.wrap(), /out cannot be written/);
});

test('runs add up in one folder, and overwrite only generated files unless forced', async (t) => {
  const kit = withKit(t, manifestOf(element('x-a'), element('x-b'), element('x-c')));
  await kit.wrap('x-a');
  assert.equal((await kit.wrap('x-a')).code, 0);
  const edited = kit.read('out/x-a.ts').replace(/.*\n/, '');
  kit.write('out/x-a.ts', edited);

  assertFails(await kit.wrap(), /did not generate: x-a\.ts\. Nothing was written/);
  assert.deepEqual(readdirSync(kit.path('out')).sort(), ['index.ts', 'x-a.ts']);
  await kit.wrap('x-b');
  assert.equal(kit.read('out/x-a.ts'), edited);
  assert.deepEqual(kit.read('out/index.ts').match(/x-\w/g), ['x-a', 'x-b']);

  kit.write('out/index.ts', 'export {};');
  assertFails(await kit.wrap('x-c'), /did not generate: index\.ts/);
  assert.equal((await kit.wrap('--force')).code, 0);
  assert.match(kit.read('out/x-a.ts'), /^\/\/ Generated by/);
});
