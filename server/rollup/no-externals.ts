import { isBuiltin } from 'node:module';
import type { NormalizedInputOptions, Plugin } from 'rollup';

/** Fails on an import that was not found. Rollup would only warn, and leave it to fail in the browser. */
export function noExternals(): Plugin {
  let isMeant: NormalizedInputOptions['external'];
  return {
    name: 'liitin:no-externals',
    buildStart: ({ external }) => void (isMeant = external),
    buildEnd(error) {
      for (const id of error ? [] : this.getModuleIds()) {
        const { isExternal, importers, dynamicImporters } = this.getModuleInfo(id)!;
        const [importer] = [...importers, ...dynamicImporters];
        if (!isExternal || /^(https?:|\/)/.test(id) || isMeant(id, importer, false)) continue;
        const problem = isBuiltin(id)
          ? 'which only Node.js has. Keep it out of elements and contracts'
          : 'which was not found. Install its package, or correct the name';
        this.error(`${importer} imports "${id}", ${problem}.`);
      }
    },
  };
}
