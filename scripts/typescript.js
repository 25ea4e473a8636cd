import { dirname, resolve } from 'node:path';
import { transform } from 'esbuild';

export const isPackage = (id) => !id.startsWith('.') && !id.endsWith('.ts');

/** Strips types. `tsc` checks them apart. */
export function typescript() {
  return {
    name: 'typescript',
    resolveId: (id, importer) =>
      id.startsWith('.') && importer?.endsWith('.ts')
        ? resolve(dirname(importer), id.replace(/\.js$/, '.ts'))
        : null,
    async transform(code, id) {
      return id.endsWith('.ts')
        ? (await transform(code, { loader: 'ts', target: 'es2022', sourcefile: id })).code
        : null;
    },
  };
}
