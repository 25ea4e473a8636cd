// Deletes the declarations in dist/ that no entry of package.json leads to. tsc writes one for every source file.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const declarations = readdirSync('dist', { recursive: true })
  .map((name) => join('dist', name))
  .filter((path) => path.endsWith('.d.ts') && !path.startsWith(join('dist', 'templates')));

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).flatMap(({ types }) => (types ? [join(types).split('*')[0]] : []));
const reached = new Set(declarations.filter((path) => entries.some((entry) => path.startsWith(entry))));
for (const path of reached) {
  // The module of schemas stands in for Valibot only so that a page can do without. Types need no such detour.
  const text = readFileSync(path, 'utf8').replace(/'[./]+\/contract\/schemas\.js'/, "'valibot'");
  writeFileSync(path, text);
  const code = text.replace(/\/\*\*[^]*?\*\//g, '');
  for (const [, module] of code.matchAll(/(?:from |import |import\()['"](\.[^'"]*)\.js['"]/g))
    reached.add(join(dirname(path), `${module}.d.ts`));
}

for (const path of declarations) if (!reached.has(path)) rmSync(path);
