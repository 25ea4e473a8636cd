import { readdir, readFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import type { Example } from './catalog.js';
import type { SourceFile } from './contract.js';
import { highlight } from './highlight.js';

const root = new URL('../../', import.meta.url);
const languages = new Set(['.ts', '.js', '.html', '.css', '.scss']);

/** Reads the very files that an example runs on: contract, server, element and page first. */
export async function readSources({ name, moreSource }: Example): Promise<SourceFile[]> {
  const folders = [`examples/${name}`, ...(moreSource ? [moreSource] : [])];
  const paths = [`demo/public/examples/${name}.html`, ...(await Promise.all(folders.map(list))).flat()];
  const leading = ['contract.ts', 'server.ts', 'element.ts', 'connector.js', `${name}.html`];
  const rank = (path: string): number => leading.indexOf(basename(path)) + 1 || leading.length + 1;
  return Promise.all(paths.sort((a, b) => rank(a) - rank(b)).map(read));
}

async function list(folder: string): Promise<string[]> {
  const files = await readdir(new URL(`demo/${folder}`, root));
  return files.filter((file) => languages.has(extname(file))).map((file) => `demo/${folder}/${file}`);
}

async function read(path: string): Promise<SourceFile> {
  const text = await readFile(new URL(path, root), 'utf8');
  return { path, lines: highlight(text, extname(path).slice(1)) };
}
