/** Reads a [Custom Elements Manifest](https://github.com/webcomponents/custom-elements-manifest). */

import * as v from 'valibot';
import { UsageError } from '../../base/errors.js';
import { readJson } from '../../rollup/read-text.js';

// The structure must be right. A detail of the wrong kind counts as absent, for generators differ.
const detail = <T>(schema: v.GenericSchema<unknown, T>): v.GenericSchema<unknown, T | undefined> =>
  v.fallback(v.optional(schema), undefined);
const list = <T>(item: v.GenericSchema<unknown, T>): v.GenericSchema<unknown, T[]> =>
  v.nullish(v.array(item), []);

const text = detail(v.string());
const flag = detail(v.boolean());
const type = detail(
  v.pipe(
    v.object({ text: v.string() }),
    v.transform(({ text }) => text),
  ),
);
const named = {
  name: v.nullish(v.string(), ''),
  summary: text,
  description: text,
  deprecated: detail(v.union([v.boolean(), v.string()])),
};
const typed = { ...named, type, parsedType: type, expandedType: type, default: text };
const reference = v.object({ name: text, module: text, package: text });

const member = v.object({
  ...typed,
  kind: text,
  privacy: text,
  static: flag,
  readonly: flag,
  attribute: text,
  parameters: list(v.object({ ...typed, optional: flag, rest: flag })),
  return: detail(v.object({ type })),
});
const declaration = v.object({
  ...named,
  tagName: text,
  superclass: detail(reference),
  mixins: list(reference),
  members: list(member),
  attributes: list(v.object({ ...typed, fieldName: text })),
  events: list(v.object(typed)),
  slots: list(v.object(named)),
});
const manifest = v.object({
  modules: v.array(
    v.object({
      path: v.nullish(v.string(), ''),
      declarations: list(declaration),
      exports: list(v.object({ kind: text, name: text, declaration: detail(reference) })),
    }),
  ),
});

type Sparse<T> = { name: string } & Partial<T>;
export type Documented = Sparse<v.InferOutput<v.ObjectSchema<typeof named, undefined>>>;
export type Typed = Sparse<v.InferOutput<v.ObjectSchema<typeof typed, undefined>>>;
export type Member = Sparse<v.InferOutput<typeof member>>;
type Reference = v.InferOutput<typeof reference>;
type Declaration = v.InferOutput<typeof declaration> & { module: string };

/** A custom element, with all that it inherits inside its library. */
export type ElementDeclaration = Declaration & { tag: string };

/** @returns The manifest's elements, in the order of their tags. */
export function readManifest(path: string): ElementDeclaration[] {
  const parsed = v.safeParse(manifest, readJson(path), { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const problem = issue.input === undefined ? 'is missing' : `is ${issue.received}, not ${issue.expected}`;
    throw new UsageError(
      `${path} is not a Custom Elements Manifest: ${v.getDotPath(issue) ?? 'its content'} ${problem}. ` +
        'Give one of schema version 1 or later, or write a wrapperContract by hand.',
    );
  }

  const { modules } = parsed.output;
  const all = modules.flatMap(({ path, declarations }) => declarations.map((d) => ({ ...d, module: path })));
  const byTag = new Map(all.flatMap((d) => (d.tagName ? [[d.tagName, d]] : [])));
  for (const { path, exports } of modules) {
    for (const { kind, name, declaration } of exports) {
      if (kind !== 'custom-element-definition' || !name || byTag.has(name)) continue;
      const found = find(all, declaration, path);
      if (found) byTag.set(name, found);
    }
  }
  return [...byTag.keys()].sort().map((tag) => ({ ...inherit(all, byTag.get(tag)!), tag }));
}

function find(all: Declaration[], target: Reference | undefined, from: string): Declaration | undefined {
  if (!target || target.package) return undefined;
  const namesakes = all.filter(({ name }) => name === target.name);
  // A reference often names the source, where the module's own path names the build.
  return namesakes.find(({ module }) => (target.module ?? from).endsWith(module)) ?? namesakes[0];
}

/** Some generators copy what a class inherits into it, and some only name its ancestors. */
function inherit(all: Declaration[], own: Declaration): Declaration {
  const lineage = new Set([own]);
  for (const { mixins, superclass, module } of lineage) {
    for (const parent of [...mixins, superclass].map((target) => find(all, target, module))) {
      if (parent) lineage.add(parent);
    }
  }
  const merge = <T extends { name: string }>(pick: (declaration: Declaration) => T[]): T[] =>
    [...lineage].flatMap(pick).filter((item, i, items) => items.findIndex((x) => x.name === item.name) === i);
  return {
    ...own,
    members: merge(({ members }) => members.filter((member) => !member.static)),
    attributes: merge(({ attributes }) => attributes),
    events: merge(({ events }) => events),
    slots: merge(({ slots }) => slots),
  };
}
