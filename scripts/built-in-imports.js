// The ESLint rules that let a built-in import only its own files and what the package exports.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { builtIns } from './layers.js';

const ROOT = join(import.meta.dirname, '..');

/** For each module that an entry exports from, the names that it takes. With `true`, it takes them all. */
function exportsOf(side) {
  const file = ts.createSourceFile('', readFileSync(join(ROOT, side, 'index.ts'), 'utf8'), 'Latest');
  return file.statements
    .filter(({ moduleSpecifier }) => moduleSpecifier?.text.startsWith('.'))
    .map(({ moduleSpecifier, exportClause }) => [
      join(ROOT, side, moduleSpecifier.text),
      exportClause?.elements?.map(({ propertyName, name }) => (propertyName ?? name).text) ?? true,
    ]);
}

/** Valibot under another name, which the page's bundle does without. */
const SCHEMAS = [join(ROOT, 'shared/contract/schemas.js'), true];

/** A part of the exported `tokens`. */
const TOKENS = [join(ROOT, 'elements/themes/control-tokens.js'), true];

/** @param {string} home A built-in's file or folder, such as `server/components/grid`. */
function restrictions(home, folder, exported) {
  const [side, room, name] = home.replace(/\.ts$/, '').split('/');
  const specifier = (path) =>
    relative(join(ROOT, folder), path)
      .replaceAll('\\', '/')
      .replace(/^(?!\.)/, './');
  const escape = (text) => text.replaceAll('.', '\\.');
  const message = `Built-ins import only what liitin/${side} and liitin/shared export, as a user's component would.`;

  const open = [
    // The other half of it.
    ...builtIns.shared.map((kind) => `${escape(specifier(join(ROOT, 'shared', kind, name)))}\\.js$`),
    ...(folder === home || room === 'forms' ? ['\\./[^/]+$'] : []),
    ...exported.map(([path]) => `${escape(specifier(path))}$`),
  ];
  const isOwn = (path) => new RegExp(`^(${open.slice(0, -exported.length).join('|')})`).test(specifier(path));
  const paths = [...new Set(exported.map(([path]) => path))].flatMap((path) => {
    const names = exported.filter(([other]) => other === path).flatMap(([, taken]) => taken);
    return isOwn(path) || names.includes(true)
      ? []
      : { name: specifier(path), allowImportNames: names, message };
  });
  return { paths, patterns: [{ regex: `^(?!${open.join('|')})\\.`, message }] };
}

export const builtInImports = Object.entries(builtIns).flatMap(([side, rooms]) => {
  const exported = [SCHEMAS, TOKENS, ...[...new Set([side, 'shared'])].flatMap(exportsOf)];
  return rooms.flatMap((room) =>
    readdirSync(join(ROOT, side, room), { withFileTypes: true }).map((entry) => {
      const home = `${side}/${room}/${entry.name}`;
      const [folder, files] = entry.isDirectory() ? [home, `${home}/**`] : [`${side}/${room}`, home];
      // Under this name, so that it adds to the rule that keeps the sides apart and does not replace it.
      const rules = {
        '@typescript-eslint/no-restricted-imports': ['error', restrictions(home, folder, exported)],
      };
      return { files: [files], rules };
    }),
  );
});
