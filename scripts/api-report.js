// Describes the public API of the build in dist/. Run, it rewrites test/api/; test/server/api.test.js compares.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { buildSync } from 'esbuild';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const typed = Object.keys(exports).flatMap((name) => /^\.\/([\w-]+)$/.exec(name)?.[1] ?? []);

/** Every declaration that an entry exports, and those that they refer to. */
function declarations(entry) {
  const folder = mkdtempSync(join(tmpdir(), 'liitin-api-'));
  const main = resolve(exports[`./${entry}`].types);
  const compilerOptions = { target: 'es2023', module: 'nodenext', types: ['node'], skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: main,
      compiler: { overrideTsconfig: { compilerOptions, files: [main] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: entry,
        reportFolder: folder,
        reportTempFolder: folder,
      },
      newlineKind: 'lf',
    },
    packageJsonFullPath: resolve('package.json'),
  });
  Extractor.invoke(config, { localBuild: true, messageCallback: (message) => (message.handled = true) });
  const report = readFileSync(join(folder, `${entry}.api.md`), 'utf8');
  rmSync(folder, { recursive: true });
  return /```ts\n+([^]*)```/
    .exec(report)[1]
    .replace(/^ *\/\/ .*\n/gm, '')
    .trimEnd();
}

/** Each specifier that can be imported. */
function specifiers() {
  return Object.entries(exports).flatMap(([name, target]) => {
    if (!name.endsWith('*')) return `liitin${name.slice(1)}`;
    const path = target.default ?? target;
    const ending = basename(path).slice(1);
    return readdirSync(dirname(path), { recursive: true })
      .filter((file) => file.includes('.') && file.endsWith(ending))
      .map((file) => `liitin${name.slice(1, -1)}${file.slice(0, file.length - ending.length)}`)
      .sort();
  });
}

function clientExports() {
  const { metafile } = buildSync({
    entryPoints: ['dist/client/client.js'],
    format: 'esm',
    metafile: true,
    write: false,
  });
  return Object.values(metafile.outputs)[0].exports;
}

function commandLine() {
  const help = (...args) =>
    String(execFileSync(process.execPath, ['dist/server/cli/main.js', ...args, '--help']));
  const commands = help().match(/(?<=^ {2})[a-z]+/gm);
  return [help(), ...commands.map((command) => help(command))].join('\n').trimEnd();
}

/** @returns The text of each file of the report, by its path. */
export function apiReport() {
  const parts = [
    ...typed.map((entry) => [entry, declarations(entry)]),
    ['specifiers', specifiers().join('\n')],
    ['client-js', clientExports().join('\n')],
    ['command-line', commandLine()],
  ];
  return new Map(parts.map(([name, text]) => [`test/api/${name}.txt`, `${text}\n`]));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  mkdirSync('test/api', { recursive: true });
  for (const [path, text] of apiReport()) writeFileSync(path, text);
}
