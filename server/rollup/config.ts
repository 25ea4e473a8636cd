import { resolve } from 'node:path';
import commonjsModule from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terserModule from '@rollup/plugin-terser';
import type { GetModuleInfo, Plugin, RollupOptions } from 'rollup';
import { assets } from './assets.js';
import { compile } from './compile.js';
import { entry, ENTRY } from './entry.js';
import { keepLitPolicy } from './lit-policy.js';
import { noExternals } from './no-externals.js';
import { noSchemas } from './no-schemas.js';
import { oneCopy } from './one-copy.js';
import { DEFAULT_OUT, type BundleOptions } from './options.js';
import { preloadChunks } from './preload-chunks.js';
import { squeezeTemplates } from './squeeze-templates.js';
import { themes } from './themes.js';

// Their typings describe their CommonJS builds.
const commonjs = commonjsModule as unknown as typeof commonjsModule.default;
const terser = terserModule as unknown as typeof terserModule.default;

/**
 * client.js has no hash in its name, so it holds next to nothing and no chunk imports it: chunks of two
 * builds, or of a script included twice, never mix. All that it needs at once is in the chunk `core`.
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
      chunkFileNames: 'chunks/[name]-[hash].js',
      assetFileNames: 'chunks/[name]-[hash][extname]',
      manualChunks: (id, { getModuleInfo }) => (id !== ENTRY && isEager(id, getModuleInfo) ? 'core' : null),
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
  const minifiers = (): Plugin[] => [
    squeezeTemplates(),
    terser({ ecma: 2020, module: true, compress: { passes: 2 }, format: { comments: false } }),
  ];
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
    ...(development ? [] : minifiers()),
  ];
}

/** Whether the entry imports a module, directly or not, with no `import()` on the way. */
function isEager(id: string, getModuleInfo: GetModuleInfo): boolean {
  const modules = new Set([id]);
  for (const module of modules)
    for (const importer of getModuleInfo(module)!.importers) modules.add(importer);
  return modules.has(ENTRY);
}
