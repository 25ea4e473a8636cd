// Type-checks the manual's samples against dist/. docs/contributing.md says what is in scope for a fragment.
import { basename, dirname, resolve } from 'node:path';
import ts from 'typescript';

/** Inside the package, so that `liitin/…` resolves. Nothing is written there. */
const ROOT = resolve('test/samples');
/** JavaScript has no annotations, and so is excused these complaints of an implicit `any`. */
const IMPLICIT_ANY = [2683, 7005, 7006, 7019, 7031, 7034, 7053];

const common = new Map([
  ['v', "import * as v from 'valibot';"],
  ['assert', "import assert from 'node:assert/strict';"],
  ['ui', "declare const ui: import('liitin/server').Ui;"],
  ['app', "declare const app: import('liitin/server').App;"],
  ['page', "declare const page: import('liitin/testing').TestPage;"],
  ...['html', 'css', 'nothing'].map((name) => [name, `import { ${name} } from 'lit';`]),
]);
for (const entry of ['server', 'shared', 'elements', 'testing']) {
  const file = parse(ts.sys.readFile(`dist/${entry === 'testing' ? 'server/testing' : entry}/index.d.ts`));
  for (const { name } of file.statements.flatMap(({ exportClause }) => exportClause?.elements ?? []))
    if (!common.has(name.text)) common.set(name.text, `import { ${name.text} } from 'liitin/${entry}';`);
}

function parse(code) {
  return ts.createSourceFile('sample.tsx', code, ts.ScriptTarget.Latest);
}

/** The names that a module declares or imports at its top level. */
function namesIn(code) {
  const names = (node) => {
    if (!node || ts.isIdentifier(node)) return node ? [node.text] : [];
    const { name, importClause, namedBindings, declarationList, elements = [] } = node;
    return [name, importClause, namedBindings, ...elements, ...(declarationList?.declarations ?? [])].flatMap(
      names,
    );
  };
  return parse(code).statements.flatMap(names);
}

/** Makes a module of each of a page's samples. */
function toModules(samples) {
  const scope = new Map(common);
  const paths = new Set();
  return samples.map((sample) => {
    const { page, line, language, name, given, code } = sample;
    const file =
      name?.replace(/\.(m?)js(x?)$/, '.$1ts$2') ?? `${line}.ts${language.endsWith('x') ? 'x' : ''}`;
    let path = resolve(ROOT, basename(page), file);
    // A later version of a file. Imports get the first.
    if (paths.has(path)) path = resolve(dirname(path), `${line}-${basename(path)}`);
    paths.add(path);

    const [before, after = ''] = given.split('…');
    const body = `${before}\n${code}\n${after}`;
    const own = new Set(namesIn(body));
    const used = name ? [] : [...new Set(body.match(/[\w$]+/g))].filter((word) => !own.has(word));
    const imports = used.map((word) => scope.get(word) ?? '').join('');
    // Each name is exported under another, in case the sample exports it too.
    const exports = [...own].map((word) => `${word} as $${word}`).join();
    const from = JSON.stringify(path.replace(/ts(x?)$/, 'js'));
    for (const word of own) scope.set(word, `import { $${word} as ${word} } from ${from};`);
    const offset = line - before.split('\n').length;
    return [path, { ...sample, offset, text: `${imports}${body}\nexport { ${exports} };` }];
  });
}

/** @returns What the compiler has against the samples of these pages, as lines of `page:line message`. */
export function compileSamples(pages) {
  const modules = new Map(pages.flatMap(toModules));
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      target: 'es2023',
      module: 'nodenext',
      jsx: 'react-jsx',
      strict: true,
      experimentalDecorators: true,
      allowJs: true,
      types: ['node', 'mocha'],
      // A page may import a file that another page shows.
      rootDirs: [...new Set([...modules.values()].map(({ page }) => basename(page)))],
    },
    ROOT,
  );
  const host = ts.createCompilerHost(options);
  const { fileExists, readFile } = host;
  host.fileExists = (path) => modules.has(resolve(path)) || fileExists(path);
  host.readFile = (path) => modules.get(resolve(path))?.text ?? readFile(path);
  host.directoryExists = undefined;

  const program = ts.createProgram([...modules.keys()], options, host);
  return [...modules].flatMap(([path, { page, language, offset }]) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
      .filter(({ code }) => !(language.startsWith('js') && IMPLICIT_ANY.includes(code)))
      .map(({ start, messageText }) => {
        const { line } = file.getLineAndCharacterOfPosition(start);
        return `${page}:${offset + line} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      });
  });
}
