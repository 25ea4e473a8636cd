import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'rollup';
import { isOwnModule } from './own-files.js';

const { resolve } = createRequire(import.meta.url);

/**
 * Gives every importer the Liitin that is doing the build, and that Liitin's Lit, whatever copies a
 * linked add-on or a package manager has put nearer to it.
 */
export function oneCopy(): Plugin {
  return {
    name: 'liitin:one-copy',
    resolveId(source, importer, options) {
      if (/^lit(\/|$)/.test(source)) return this.resolve(source, fileURLToPath(import.meta.url), options);
      if (/^(lit-html|lit-element|@lit\/reactive-element)(\/|$)/.test(source))
        return this.resolve(source, resolve('lit'), options);
      if (!/^liitin(\/|$)/.test(source)) return null;

      const path = findEntry(source);
      if (path && (isOwnModule(path) || path.endsWith('.css'))) return this.resolve(path, importer, options);
      const problem = path ? 'which runs only on the server' : 'which Liitin does not have';
      this.error(`${importer} imports "${source}", ${problem}. Use liitin/elements or liitin/shared.`);
    },
  };
}

function findEntry(name: string): string | undefined {
  try {
    return resolve(name);
  } catch {
    return undefined;
  }
}
