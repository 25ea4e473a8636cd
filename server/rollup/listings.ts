/** Reads what a project and its add-ons list in the `liitin` field of package.json. */

import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { UsageError } from '../base/errors.js';
import { findPackage } from './find-package.js';
import { readJson } from './read-text.js';

/** A tag or an attribute, and the module that defines it. */
export interface Listing {
  kind: 'elements' | 'mixins';
  name: string;
  /** As an import in the package's folder would name it. */
  module: string;
  /** The path of the package.json that lists it. */
  manifest: string;
}

const modules = v.optional(
  v.record(
    v.pipe(
      v.string(),
      v.regex(/^[a-z][a-z\d._]*-[a-z\d._-]*$/, 'must be named in lower case, with a hyphen'),
      v.check((name) => !name.startsWith('lt-'), "must not start with lt-, which is Liitin's own"),
    ),
    v.pipe(v.string('must be the path of a module'), v.nonEmpty('must be the path of a module')),
    'must be an object, like { "my-counter": "./src/elements/counter.ts" }',
  ),
  {},
);
const field = v.strictObject({ elements: modules, mixins: modules }, ({ expected }) =>
  expected === 'never' ? 'is unknown. Use "elements" and "mixins"' : 'must be an object',
);

type Dependencies = Record<string, string> | undefined;
interface Manifest extends Record<`${'d' | 'devD' | 'peerD' | 'optionalD'}ependencies`, Dependencies> {
  name?: string;
  liitin?: unknown;
}

/**
 * The project's own listings, then those of the add-ons that it depends on, and that they depend on. The
 * project may list an add-on's name, to put its own module in that place.
 */
export function readListings(root: string): { listings: Listing[]; manifests: string[] } {
  const project = join(root, 'package.json');
  if (!existsSync(project)) {
    throw new UsageError(`${root} has no package.json. Run this in the folder of your project.`);
  }
  const packages = findAddOns(project);
  const byName = new Map<string, Listing>();
  for (const listing of [...packages].flatMap(([path, { liitin }]) => parseField(path, liitin))) {
    const earlier = byName.get(`${listing.kind} ${listing.name}`);
    if (!earlier) byName.set(`${listing.kind} ${listing.name}`, listing);
    else if (earlier.manifest !== project) {
      throw new UsageError(
        `"${listing.name}" is listed by both ${earlier.manifest} and ${listing.manifest}. ` +
          `Remove one add-on, or choose the module under liitin.${listing.kind} in your own package.json.`,
      );
    }
  }
  return { listings: [...byName.values()], manifests: [...packages.keys()] };
}

/** The project's package.json and each add-on's, by path. Of several copies of an add-on, the nearest counts. */
function findAddOns(project: string): Map<string, Manifest> {
  const read = (path: string): Manifest => Object(readJson(path));
  const found = new Map([[project, read(project)]]);
  const seen = new Set([found.get(project)!.name]);
  for (const [path, manifest] of found) {
    const { dependencies, peerDependencies, optionalDependencies, devDependencies } = manifest;
    const used = { ...dependencies, ...peerDependencies, ...optionalDependencies };
    for (const name of Object.keys({ ...used, ...(path === project && devDependencies) })) {
      const folder = seen.has(name) ? undefined : findPackage(name, join(path, '..'));
      if (!folder || !existsSync(join(folder, 'package.json'))) continue;
      seen.add(name);
      const candidate = realpathSync(join(folder, 'package.json'));
      const content = read(candidate);
      if (content.liitin !== undefined) found.set(candidate, content);
    }
  }
  return found;
}

function parseField(manifest: string, value: unknown = {}): Listing[] {
  const result = v.safeParse(field, value);
  if (!result.success) {
    const [issue] = result.issues;
    const path = ['liitin', v.getDotPath(issue)].filter(Boolean).join('.');
    throw new UsageError(`${manifest}: ${path} ${issue.message}.`);
  }
  return (['elements', 'mixins'] as const).flatMap((kind) =>
    Object.entries(result.output[kind]).map(([name, module]) => ({ kind, name, module, manifest })),
  );
}
