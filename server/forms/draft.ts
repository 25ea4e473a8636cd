/** The copy of a model that `save` gets. */

import { types } from 'node:util';
import { assignAt, getAt, shallowCopy, type Change } from './paths.js';

/**
 * A model with changes, in which nothing that `save` does reaches the model or the fields. Instances of classes
 * off the changed paths cannot be copied, and are shared.
 *
 * @param items What must keep its identity: the items that the user chooses among.
 */
export function draftOf<Model extends object>(
  model: Model,
  changes: readonly Change[],
  items: ReadonlySet<unknown>,
): Model {
  const copies = new Map<unknown, object>();
  const made = new Set<unknown>();

  const copy = (value: unknown, instancesToo = false): unknown => {
    if (typeof value !== 'object' || !value || made.has(value)) return value;
    if (items.has(value) && !instancesToo && !types.isProxy(value)) return value;
    if (copies.has(value)) return copies.get(value);
    const shell = shellOf(value, instancesToo);
    if (!shell) return value;
    copies.set(value, shell);
    made.add(shell);
    if (shell instanceof Map) for (const [key, item] of shell) shell.set(key, copy(item));
    else if (!(shell instanceof Uint8Array))
      for (const [key, item] of Object.entries(shell)) Reflect.set(shell, key, copy(item));
    return shell;
  };

  const draft = copy(model, true) as Model;
  for (const [keys, value] of changes) {
    for (let depth = 1; depth < keys.length; depth++) {
      const path = keys.slice(0, depth);
      const holder = getAt(draft, path);
      if (holder != null) assignAt(draft, [path, copy(holder, true)]);
    }
    assignAt(draft, [keys, copy(value)]);
  }
  return draft;
}

/** A copy that still shares its contents, if one can be made. */
function shellOf(value: object, instancesToo: boolean): object | undefined {
  const type = Object.getPrototypeOf(value) as object | null;
  if (type === Date.prototype) return new Date(value as Date);
  if (type === Map.prototype) return new Map(value as Map<unknown, unknown>);
  if (type === Set.prototype) return new Set(value as Set<unknown>);
  if (type === Uint8Array.prototype) return new Uint8Array(value as Uint8Array);
  if (!type || type === Object.prototype || type === Array.prototype) return shallowCopy(value);
  return instancesToo ? (instanceLike(value) ?? shallowCopy(value)) : undefined;
}

/** An instance with the same properties, unless its class keeps values out of sight, behind accessors. */
function instanceLike(value: object): object | undefined {
  if (Array.isArray(value)) return undefined;
  const copy = Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value) as object) as object;
  try {
    for (let type = copy; type && type !== Object.prototype; type = Object.getPrototypeOf(type) as object) {
      for (const { get, set } of Object.values(Object.getOwnPropertyDescriptors(type))) {
        if (set) return undefined;
        get?.call(copy);
      }
    }
  } catch {
    // The getter reads a private field.
    return undefined;
  }
  return copy;
}
