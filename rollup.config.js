import { execFile } from 'node:child_process';
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { demo } from './demo/rollup.config.js';
import { importTypeScript } from './scripts/import-typescript.js';
import { isPackage, typescript } from './scripts/typescript.js';

const { browserPlugins, bundleConfig } = await importTypeScript('server/rollup/config.ts');

/** Empties dist/, and has tsc write the declarations while Rollup writes the code. */
function declarations() {
  let written;
  return {
    name: 'declarations',
    buildStart() {
      rmSync('dist', { recursive: true, force: true });
      const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
      written = promisify(execFile)(process.execPath, [tsc]).catch((error) => error);
    },
    async closeBundle() {
      const result = await written;
      if (result instanceof Error) this.error(result.stdout || result);
    },
  };
}

/** Puts into dist/ what is not compiled. */
function copies() {
  return {
    name: 'copies',
    writeBundle() {
      const filter = (path) => !path.endsWith('.ts');
      cpSync('elements/themes', 'dist/elements/themes', { recursive: true, filter });
      cpSync('server/cli/create/templates', 'dist/templates', { recursive: true });
    },
  };
}

/** The entries of package.json, as a module for each source file. */
const library = {
  input: [
    'shared/index.ts',
    'server/index.ts',
    'server/testing/index.ts',
    'server/test-runner/index.ts',
    'server/redis/index.ts',
    'server/rollup/index.ts',
    'server/cli/main.ts',
    // These are named by path: by `liitin dev`, and in the client.js that the preset writes.
    ...['launcher', 'hooks'].map((name) => `server/cli/dev/${name}.ts`),
    ...['index', 'runtime', 'reload', 'lit-policy'].map((name) => `elements/client/${name}.ts`),
    'shared/contract/schemas.ts',
    'elements/index.ts',
    ...readdirSync('elements/define').map((file) => `elements/define/${file}`),
  ],
  // Rollup would see through the module of schemas, which the preset must find imported.
  external: (id) => isPackage(id) || id.endsWith('/contract/schemas.js'),
  // Or it would leave a bare import of each module that it has seen through.
  treeshake: { moduleSideEffects: (id, external) => external || !id.includes('/elements/themes/') },
  plugins: [typescript(), declarations(), copies()],
  output: { dir: 'dist', preserveModules: true, preserveModulesRoot: '.' },
};

/** What the server offers as client.js: the bundle of a project that has no elements of its own. */
const client = bundleConfig({ out: 'dist/client' });

/** Served only under `debug`, and so no part of any bundle. It has a copy of Lit to itself. */
const inspector = {
  input: 'elements/inspector/index.ts',
  plugins: browserPlugins(),
  output: { file: 'dist/inspector/inspector.js', inlineDynamicImports: true },
  onwarn: client.onwarn,
};

export default [library, client, ...demo, inspector];
