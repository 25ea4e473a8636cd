import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** Looks where Node.js would, but past `exports`, which seldom offer package.json. */
export function findPackage(name: string, from: string): string | undefined {
  for (let folder = resolve(from); ; folder = dirname(folder)) {
    const path = join(folder, 'node_modules', name);
    if (existsSync(path)) return path;
    if (folder === dirname(folder)) return undefined;
  }
}
