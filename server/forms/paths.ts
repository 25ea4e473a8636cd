/** Dotted paths into a model, for the compiler and at run time. */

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

export function getAt(root: unknown, keys: readonly string[]): unknown {
  return keys.reduce((value, key) => (value as Model | null | undefined)?.[key], root);
}

/** A copy of `root` with a value at a path. All that is not on the path is shared. */
export function withAt(root: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = shallowCopy(root ?? {});
  copy[key] = withAt(copy[key], rest, value);
  return copy;
}

/** Writes every value, or throws and leaves `root` as it was, as when a setter refuses. */
export function writeAll(
  root: object,
  changes: readonly (readonly [keys: readonly string[], value: unknown])[],
): void {
  const undo: (() => void)[] = [];
  try {
    for (const [keys, value] of changes) {
      // From where the path runs out, the rest is made.
      const missing = keys.findIndex((_, index) => getAt(root, keys.slice(0, index + 1)) == null);
      const depth = missing < 0 ? keys.length - 1 : missing;
      const [holder, key] = [getAt(root, keys.slice(0, depth)) as Model, keys[depth]!];
      const [had, previous] = [key in holder, holder[key]];
      holder[key] = withAt(undefined, keys.slice(depth + 1), value);
      undo.push(() => (had ? (holder[key] = previous) : delete holder[key]));
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
}

/** An instance's getters are copied as values, since its private fields cannot be. */
function shallowCopy(source: object): Model {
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
