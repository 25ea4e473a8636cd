import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { ownFile } from '../../rollup/own-files.js';

export interface Project {
  kind: 'app' | 'addon';
  /** The package's name. */
  name: string;
  /** What its tags and attributes start with, before a hyphen. */
  prefix: string;
}

/** A new project's files but package.json, by path: those in templates/common, and those of its kind. */
export function readTemplate({ kind, name, prefix }: Project): Map<string, string> {
  const files = new Map<string, string>();
  for (const folder of ['common', kind].map((layer) => ownFile(`templates/${layer}`))) {
    for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      if (!statSync(join(folder, path)).isFile()) continue;
      const text = readFileSync(join(folder, path), 'utf8').replace(
        /\bmy-(project|counter|badge)\b/g,
        (_, word: string) => (word === 'project' ? name : `${prefix}-${word}`),
      );
      // npm leaves a .gitignore out of a package.
      files.set(path === 'gitignore' ? '.gitignore' : path.replaceAll(sep, '/'), text);
    }
  }
  return files;
}
