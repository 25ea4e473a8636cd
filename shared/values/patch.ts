type Container = Record<string, unknown> | unknown[] | Map<unknown, unknown> | Set<unknown>;

/**
 * Walks down `steps` from `root`, and returns the container at the end, ready to be changed. Each
 * container on the way is replaced by a copy, so that whoever holds the old value can tell what changed.
 *
 * @param fresh The copies made for this message, which need no copying again.
 */
export function reach(root: Container, steps: readonly unknown[], fresh: Set<unknown>): Container {
  let container = root;
  for (const step of steps) {
    // Only a list of children can be absent: an empty one is not sent.
    let next = ((container instanceof Map ? container.get(step) : container[step as never]) ??
      []) as Container;
    if (!fresh.has(next)) {
      fresh.add((next = copy(next)));
      put(container, step, next);
    }
    container = next;
  }
  return container;
}

export function put(container: Container, key: unknown, value: unknown): void {
  if (container instanceof Map) container.set(key, value);
  else if (container instanceof Set) container.add(key);
  else container[key as never] = value as never;
}

export function erase(container: Container, key: unknown): void {
  if (container instanceof Map || container instanceof Set) container.delete(key);
  else delete container[key as never];
}

/** As `Array.prototype.splice`, for more items than a call can have arguments. */
export function splice(
  array: unknown[],
  start: number,
  deleteCount: number,
  items: readonly unknown[],
): unknown[] {
  const tail = array.splice(start + deleteCount);
  const removed = array.splice(start);
  for (const item of items) array.push(item);
  for (const item of tail) array.push(item);
  return removed;
}

function copy(container: Container): Container {
  if (Array.isArray(container)) return container.slice();
  if (container instanceof Map) return new Map(container);
  return container instanceof Set ? new Set(container) : { ...container };
}
