import { existsSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';

export const isTypeScript = (path: string): boolean => /\.(m?ts|tsx)$/.test(path);

/** TypeScript imports a module by the name that it has once compiled. @returns Its source, if only that exists. */
export function findSource(path: string): string | undefined {
  if (!/\.m?js$/.test(path) || existsSync(path)) return undefined;
  return ['ts', 'tsx'].map((extension) => path.replace(/js$/, extension)).find((file) => existsSync(file));
}

/** Compiles one module, as the nearest tsconfig.json says. It checks no types. */
export async function transpile(path: string, options: BuildOptions): Promise<{ code: string; map: string }> {
  const { outputFiles } = await build({
    entryPoints: [path],
    // Nothing is written. This has the map name its source from the same folder.
    outfile: `${path}.js`,
    write: false,
    sourcemap: 'external',
    format: 'esm',
    logLevel: 'silent',
    ...options,
  });
  const text = (extension: string): string =>
    outputFiles!.find((file) => file.path.endsWith(extension))!.text;
  return { code: text('.js'), map: text('.map') };
}
