import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const { bin } = JSON.parse(readFileSync('package.json', 'utf8'));

/** A user's project in a temporary folder, with Liitin and the given packages installed. */
export function createProject(t, ...packages) {
  const root = mkdtempSync(join(tmpdir(), 'liitin-project-'));
  const users = [];
  t.after(async () => {
    for (const stop of users) await stop();
    rmSync(root, { recursive: true });
  });

  const path = (name) => join(root, name);
  const place = (name) => (mkdirSync(dirname(path(name)), { recursive: true }), path(name));
  const write = (name, content) => writeFileSync(place(name), content);
  const run = (script, args) =>
    new Promise((done) => {
      execFile(process.execPath, [resolve(script), ...args], { cwd: root }, (error, stdout, stderr) =>
        done({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
    });

  write('package.json', '{ "type": "module" }');
  symlinkSync(resolve('.'), place('node_modules/liitin'), 'junction');
  for (const name of ['valibot', '@types/node', ...packages])
    symlinkSync(resolve('node_modules', name), place(`node_modules/${name}`), 'junction');

  return {
    path,
    write,
    /** Has `stop` awaited before the folder goes, for a process that writes to it. */
    beforeRemoval: (stop) => users.push(stop),
    read: (name) => readFileSync(path(name), 'utf8'),
    liitin: (...args) => run(bin.liitin, args),
    /** Resolves with what a strict compiler says against the project's TypeScript. */
    async compile() {
      const checks = { strict: true, noUnusedLocals: true, verbatimModuleSyntax: true, skipLibCheck: true };
      const output = { declaration: true, emitDeclarationOnly: true, rootDir: '.', outDir: 'types' };
      const target = { module: 'nodenext', target: 'es2022', lib: ['es2023'], types: ['node'] };
      write('tsconfig.json', JSON.stringify({ compilerOptions: { ...checks, ...output, ...target } }));
      const { code, stdout, stderr } = await run('node_modules/typescript/bin/tsc', []);
      return code ? stdout + stderr || `tsc ended with ${code}` : '';
    },
    /** Imports one of its TypeScript modules. */
    async load(name) {
      const outfile = path(`${name}.js`);
      await build({ entryPoints: [path(name)], outfile, bundle: true, format: 'esm', packages: 'external' });
      return import(pathToFileURL(outfile));
    },
  };
}
