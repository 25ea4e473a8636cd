/** Dotted paths into a model, for the compiler and at run time. */

import type { StandardSchemaV1 } from '@standard-schema/spec';

type Leaf = Date | Map<unknown, unknown> | Set<unknown> | Uint8Array | ((...args: never[]) => unknown);
type Key<T> = T extends readonly unknown[] ? `${number}` : keyof T & string;
type Step<T, K> = T extends readonly (infer Item)[] ? Item : K extends keyof T ? T[K] : never;

/** Every path into `T`, six levels deep at most, so that a recursive model has an end. */
export type Path<T, Depth extends 0[] = []> = Depth['length'] extends 6
  ? never
  : T extends Leaf
    ? never
    : T extends object
      ? { [K in Key<T>]: K | `${K}.${Path<Step<T, K>, [...Depth, 0]>}` }[Key<T>]
      : never;

/** The type at a path. */
export type At<T, P> = P extends `${infer Head}.${infer Rest}`
  ? At<Step<NonNullable<T>, Head>, Rest>
  : Step<NonNullable<T>, P>;

type Model = Record<string, unknown>;

/** In place of a value: the key is to be left out. */
export const ABSENT: unique symbol = Symbol('absent');

/** A path, and its new value. */
export type Change = [keys: readonly string[], value: unknown];

export function keysOf({ path = [] }: StandardSchemaV1.Issue): string[] {
  return Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
}

export function getAt(root: unknown, keys: readonly string[]): unknown {
  return keys.reduce((value, key) => (value as Model | null | undefined)?.[key], root);
}

/**
 * A copy of `root` with a value at a path. All that is not on the path is shared.
 *
 * @param copies Those made for earlier values, which need no copying again.
 */
export function withAt(
  root: unknown,
  [key, ...rest]: readonly string[],
  value: unknown,
  copies = new Set<unknown>(),
): unknown {
  if (key === undefined) return value;
  const copy = copies.has(root) ? (root as Model) : shallowCopy(root ?? {});
  put(copy, key, withAt(copy[key], rest, value, copies.add(copy)));
  return copy;
}

/** A copy of `root` with these changes. */
export function withChanges(root: object, changes: readonly Change[]): unknown {
  const copies = new Set<unknown>();
  return changes.reduce<unknown>((copy, [keys, value]) => withAt(copy, keys, value, copies), root);
}

/** Writes one value. @returns A function that undoes that. */
export function assignAt(root: object, [keys, value]: Change): () => void {
  const [holder, depth] = holderOf(root, keys);
  const key = keys[depth]!;
  const previous = key in holder ? holder[key] : ABSENT;
  put(holder, key, withAt(undefined, keys.slice(depth + 1), value));
  return () => put(holder, key, previous);
}

/** Whether a path ends in an object that takes no changes, as a stored value does. */
export function isFrozenAt(root: object, keys: readonly string[]): boolean {
  const [holder, depth] = holderOf(root, keys);
  const key = keys[depth]!;
  // A setter still works.
  return Object.isFrozen(holder) && (Object.hasOwn(holder, key) || !(key in holder));
}

/** The last object on a path, and how many steps lead to it. From where the path runs out, the rest is made. */
function holderOf(root: object, keys: readonly string[]): [holder: Model, depth: number] {
  const missing = keys.findIndex((_, index) => getAt(root, keys.slice(0, index + 1)) == null);
  const depth = missing < 0 ? keys.length - 1 : missing;
  return [getAt(root, keys.slice(0, depth)) as Model, depth];
}

function put(holder: Model, key: string, value: unknown): void {
  if (value !== ABSENT) holder[key] = value;
  // An array has no gaps, and a setter cannot be deleted.
  else if (Array.isArray(holder) || (key in holder && !isOwnValue(holder, key)))
    (holder as Model)[key] = undefined;
  else delete holder[key];
}

function isOwnValue(holder: Model, key: string): boolean {
  return 'value' in (Object.getOwnPropertyDescriptor(holder, key) ?? {});
}

/** Writes every value, or throws and leaves `root` as it was, as when a setter refuses. */
export function writeAll(root: object, changes: readonly Change[]): void {
  const undo: (() => void)[] = [];
  try {
    for (const change of changes) undo.push(assignAt(root, change));
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
}

/** An instance's getters are copied as values, since its private fields cannot be. */
export function shallowCopy(source: object): Model {
  if (Array.isArray(source)) return [...source] as unknown as Model;
  const copy: Model = { ...source };
  for (
    let type = Object.getPrototypeOf(source);
    type && type !== Object.prototype;
    type = Object.getPrototypeOf(type)
  ) {
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(type))) {
      if (get) copy[key] = (source as Model)[key];
    }
  }
  return copy;
}
