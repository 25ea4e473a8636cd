import { resolve } from 'node:path';
import commonjsModule from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import type { GetModuleInfo, Plugin, RollupOptions } from 'rollup';
import { assets } from './assets.js';
import { compile } from './compile.js';
import { entry, ENTRY } from './entry.js';
import { keepLitPolicy } from './lit-policy.js';
import { minify } from './minify.js';
import { noExternals } from './no-externals.js';
import { noSchemas } from './no-schemas.js';
import { oneCopy } from './one-copy.js';
import { DEFAULT_OUT, type BundleOptions } from './options.js';
import { ownModule } from './own-files.js';
import { preloadChunks } from './preload-chunks.js';
import { themes } from './themes.js';

// Its typings describe its CommonJS build.
const commonjs = commonjsModule as unknown as typeof commonjsModule.default;

/**
 * client.js has no hash in its name, so it holds next to nothing and no chunk imports it: chunks of two
 * builds, or of a script included twice, never mix. All that it needs at once is in the chunk `core`, and
 * what most other chunks need is in `common`.
 */
export function bundleConfig(options: BundleOptions): RollupOptions {
  const { root = '.', out = DEFAULT_OUT, sourcemap = false, development = false, plugins } = options;
  return {
    input: { client: ENTRY },
    plugins: [
      plugins,
      entry(resolve(root), development),
      themes(),
      preloadChunks(),
      ...browserPlugins(development),
    ],
    output: {
      dir: resolve(root, out),
      sourcemap,
      chunkFileNames: 'chunks/[name]-[hash:6].js',
      assetFileNames: 'chunks/[name]-[hash][extname]',
      manualChunks: (id, { getModuleInfo }) => chunkOf(id, getModuleInfo),
    },
    onwarn(warning, warn) {
      const isOthers = (warning.id ?? warning.ids?.[0])?.includes('node_modules');
      const isHarmless = /^(CIRCULAR_DEPENDENCY|THIS_IS_UNDEFINED|INVALID_ANNOTATION)$/.test(warning.code!);
      if (!isOthers || !isHarmless) warn(warning);
    },
  };
}

/** All that turns modules which use Liitin into code for a browser. */
export function browserPlugins(development = false): Plugin[] {
  return [
    noSchemas(),
    keepLitPolicy(),
    oneCopy(),
    compile(development),
    assets(),
    // Under "development", the transport would bring in a logger that is made for Node.js.
    nodeResolve({ browser: true, preferBuiltins: false, exportConditions: ['production'] }),
    commonjs(),
    noExternals(),
    ...(development ? [] : minify()),
  ];
}

/** Goes by what imports a module, directly or not, with no `import()` on the way. */
function chunkOf(id: string, getModuleInfo: GetModuleInfo): string | null {
  const modules = new Set([id]);
  for (const module of modules)
    for (const importer of getModuleInfo(module)!.importers) modules.add(importer);
  if (modules.has(ENTRY)) return id === ENTRY ? null : 'core';
  return ownModule('elements/client/common').some((common) => modules.has(common)) ? 'common' : null;
}
