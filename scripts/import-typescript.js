import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** Imports a module before there is a build of it. It runs beside its source, for `import.meta.url`'s sake. */
export async function importTypeScript(path) {
  const outfile = `${path}.${process.pid}.mjs`;
  await build({ entryPoints: [path], outfile, bundle: true, format: 'esm', packages: 'external' });
  try {
    return await import(pathToFileURL(outfile));
  } finally {
    rmSync(outfile);
  }
}
