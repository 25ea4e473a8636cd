import { createRequire } from 'node:module';
import { UsageError } from '../base/errors.js';

/** Optional peer dependencies, so that they do not weigh on those who never build a bundle. */
export const bundlingTools = [
  '@rollup/plugin-commonjs',
  '@rollup/plugin-node-resolve',
  '@rollup/plugin-terser',
  'esbuild',
  'rollup',
];
export const developmentTools = [...bundlingTools, 'chokidar'];

/** Names all that is missing at once. Call it before importing a module that imports any of them. */
export function requireTools(names: string[]): void {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length) {
    throw new UsageError(`build tools are missing. Run npm install --save-dev ${missing.join(' ')}`);
  }
}

function isInstalled(name: string): boolean {
  try {
    createRequire(import.meta.url).resolve(name);
    return true;
  } catch (error) {
    // A package that is only for `import` fails in another way.
    return (error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND';
  }
}
