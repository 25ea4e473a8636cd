import { execFile } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { demo } from './demo/rollup.config.js';
import { slimClient } from './scripts/slim-client.js';
import { squeezeTemplates } from './scripts/squeeze-templates.js';
import { themes } from './scripts/themes.js';
import { isPackage, typescript } from './scripts/typescript.js';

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

/**
 * The bundle's copy of Lit is Liitin's own, and a page's `trusted-types` should need only that name. A name
 * can be taken once, so Lit is given Liitin's policy in place of making one.
 */
function trustedTypesPolicy() {
  const creation = /\w+\.createPolicy\("lit-html",\{createHTML:(\w+)=>\1\}\)/;
  const from = JSON.stringify(resolve('elements/trusted-types.ts'));
  let shared = false;
  return {
    name: 'trusted-types-policy',
    transform(code) {
      if (!creation.test(code)) return null;
      shared = true;
      return { code: `import { policy } from ${from};${code.replace(creation, 'policy()')}`, map: null };
    },
    buildEnd(error) {
      if (!error && !shared) this.error("Lit's Trusted Types policy was not found.");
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
    'server/cli/main.ts',
    'elements/index.ts',
    ...readdirSync('elements/define').map((file) => `elements/define/${file}`),
  ],
  external: isPackage,
  plugins: [typescript(), declarations()],
  output: { dir: 'dist', preserveModules: true, preserveModulesRoot: '.' },
};

/**
 * What the server offers as client.js. That file has no hash in its name, so it holds next to nothing
 * and no chunk imports it: chunks of two builds, or of a script included twice, never mix.
 */
const client = {
  input: { client: 'elements/client/index.ts' },
  plugins: [
    slimClient(),
    themes(),
    typescript(),
    squeezeTemplates(),
    nodeResolve({ browser: true, exportConditions: ['production'] }),
    trustedTypesPolicy(),
    terser({ ecma: 2022, module: true, compress: { passes: 2 }, format: { comments: false } }),
  ],
  output: {
    dir: 'dist/client',
    chunkFileNames: 'chunks/[name]-[hash].js',
    hoistTransitiveImports: false,
    manualChunks(id, { getModuleInfo }) {
      if (!getModuleInfo(id).isEntry && isEager(id, getModuleInfo)) return 'core';
    },
  },
  onwarn(warning, warn) {
    if (warning.code !== 'CIRCULAR_DEPENDENCY' || !warning.ids[0].includes('node_modules')) warn(warning);
  },
};

/** Whether the entry imports a module, directly or not, with no `import()` on the way. */
function isEager(id, getModuleInfo) {
  const modules = new Set([id]);
  for (const module of modules) for (const importer of getModuleInfo(module).importers) modules.add(importer);
  return [...modules].some((module) => getModuleInfo(module).isEntry);
}

export default [library, client, ...demo];
