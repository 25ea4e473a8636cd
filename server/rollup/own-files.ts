import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The path of a file of this Liitin: under dist/, or among the sources while Liitin builds itself. */
export function ownFile(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function isOwnModule(id: string): boolean {
  return ['elements', 'shared'].some((folder) => id.startsWith(ownFile(folder) + sep));
}

/** The ids that one of Liitin's modules may have: as built, or as its source. */
export function ownModule(name: string): string[] {
  return ['js', 'ts'].map((extension) => ownFile(`${name}.${extension}`));
}
