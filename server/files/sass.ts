import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { UsageError } from '../base/errors.js';

interface Compiled {
  css: string;
  sources: URL[];
  /** When those were modified. */
  stamp: string;
}

const compiled = new Map<string, Compiled>();
/** Requests that come together share one compilation. */
const running = new Map<string, Promise<string>>();

export function isSass(path: string): boolean {
  return /\.s[ac]ss$/.test(path);
}

/** Compiles a Sass file, again only when it or one that it uses has changed. `pkg:` URLs reach npm packages. */
export function compileSass(path: string): Promise<string> {
  const css = running.get(path) ?? compile(path).finally(() => running.delete(path));
  running.set(path, css);
  return css;
}

async function compile(path: string): Promise<string> {
  const known = compiled.get(path);
  if (known && known.stamp === (await stampOf(known.sources))) return known.css;
  const sass = await import('sass').catch(() => {
    throw new UsageError(`${path} is Sass, and no compiler is installed. Run npm install sass.`);
  });
  const { css, loadedUrls } = await sass.compileAsync(path, {
    importers: [new sass.NodePackageImporter(dirname(path))],
  });
  compiled.set(path, { css, sources: loadedUrls, stamp: await stampOf(loadedUrls) });
  return css;
}

async function stampOf(files: URL[]): Promise<string> {
  return (await Promise.all(files.map((file) => stat(file).then(({ mtimeMs }) => mtimeMs, String)))).join();
}
