import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readJson } from '../rollup/read-text.js';

interface OwnPackage {
  version: string;
  files: string[];
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

/** Where this Liitin is installed. The command runs from dist/server/cli/. */
export const ownFolder = fileURLToPath(new URL('../../../', import.meta.url));

export function ownPackage(): OwnPackage {
  return readJson(join(ownFolder, 'package.json')) as OwnPackage;
}
