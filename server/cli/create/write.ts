import { lstatSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { UsageError } from '../../base/errors.js';

/** Refuses if there is anything where one of these files would go, or a file where one's folder would. */
export function refuseOverwriting(folder: string, names: string[]): void {
  const obstacles = new Set(names.flatMap((name) => findObstacle(resolve(folder, name)) ?? []));
  if (obstacles.size) {
    const paths = [...obstacles].map((path) => relative('', path)).join(', ');
    throw new UsageError(`nothing was written, as these are in the way: ${paths}. Choose another folder.`);
  }
}

export function writeFiles(folder: string, files: Map<string, string | Uint8Array>): void {
  try {
    for (const [name, content] of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content, { flag: 'wx' });
    }
  } catch (error) {
    throw new UsageError(`${folder} cannot be written: ${(error as Error).message}. Choose another folder.`);
  }
}

function findObstacle(file: string): string | undefined {
  let nearest = file;
  while (!exists(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  return nearest !== file && statSync(nearest, { throwIfNoEntry: false })?.isDirectory()
    ? undefined
    : nearest;
}

/** Unlike `existsSync`, this sees a link that leads nowhere. */
function exists(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}
