import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import * as v from 'valibot';
import { UsageError } from '../../base/errors.js';
import { findPackage } from '../../rollup/find-package.js';
import { readJson } from '../../rollup/read-text.js';

/** Where a library of custom elements is. */
export interface Library {
  /** What to call it: the package's name and version, if it has them. */
  title: string;
  root: string;
  manifest: string;
}

const text = v.fallback(v.optional(v.string()), undefined);
const packageJson = v.fallback(v.object({ name: text, version: text, customElements: text }), {});

const usualPlaces = ['custom-elements.json', 'dist/custom-elements.json'];

/** @param source The name of an installed package, or the path of a package's folder or of a manifest. */
export function findLibrary(source: string): Library {
  const isPath = /^[./\\]|^[a-z]:/i.test(source);
  const path = (isPath ? undefined : findPackage(source, '.')) ?? resolve(source);
  if (!existsSync(path)) {
    throw new UsageError(
      isPath || source.endsWith('.json')
        ? `${path} does not exist. Give a package's name, its folder, or its custom-elements.json.`
        : `"${source}" is not installed in ${process.cwd()}. Run npm install ${source}, or correct the name.`,
    );
  }
  if (!statSync(path).isDirectory()) return { title: 'a manifest', root: dirname(path), manifest: path };

  const file = join(path, 'package.json');
  const { name, version, customElements } = v.parse(packageJson, existsSync(file) ? readJson(file) : {});
  const places = customElements ? [customElements, ...usualPlaces] : usualPlaces;
  const manifest = places.map((place) => join(path, place)).find((place) => existsSync(place));
  if (manifest) return { title: [name ?? source, version].join(' ').trim(), root: path, manifest };
  throw new UsageError(
    `"${source}" has no manifest: ${path} has no ${[...new Set(places)].join(' or ')}. ` +
      'Give the path of its custom-elements.json, or write a wrapperContract by hand.',
  );
}
