/** How each kind of value reports its mutations to its {@link Cell}. */

import * as Op from '../../shared/wire/op.js';
import { splice } from '../../shared/values/patch.js';
import { cellOf, isObject, type Cell } from './cell.js';

type Method = (this: never, ...args: never[]) => unknown;

const MAX_HOLES = 100_000;

/** Returns the value to hand out for a cell. */
export function observe(cell: Cell): object {
  const { target } = cell;
  const methods =
    target instanceof Map
      ? mapMethods
      : target instanceof Set
        ? setMethods
        : target instanceof Date && dateMethods;
  // These stay what they are, since a proxy of one fails every native check. Their own methods do the work.
  if (methods) return Object.defineProperties(target, methods);
  return new Proxy(target, new Observer(cell));
}

class Observer implements ProxyHandler<object> {
  constructor(readonly cell: Cell) {}

  get(target: object, key: string | symbol): unknown {
    const method = Array.isArray(target) && arrayMethods.get(key);
    return method || this.cell.tracker.originals.read(target, key, target[key as never]);
  }

  set(target: Record<string, unknown>, key: string | symbol, item: unknown): boolean {
    const { cell } = this;
    if (typeof key === 'symbol' || key === '__proto__')
      return cell.refuse(`the key ${String(key)} cannot be sent. Use a Map`);
    const { originals } = cell.tracker;
    const fillsGap = originals.isGap(target, key);
    if (Array.isArray(target)) setInArray(cell as Cell<unknown[]>, key, item);
    else setInObject(cell as Cell<typeof target>, key, item);
    originals.assigned(item, target[key], fillsGap);
    return true;
  }

  defineProperty(
    target: Record<string, unknown>,
    key: string | symbol,
    descriptor: PropertyDescriptor,
  ): boolean {
    if ('get' in descriptor || 'set' in descriptor)
      this.cell.refuse('an accessor cannot be tracked. Assign a value');
    if ('value' in descriptor) this.set(target, key, descriptor.value);
    else Reflect.defineProperty(target, key, descriptor);
    return true;
  }

  deleteProperty(target: Record<string, unknown>, key: string | symbol): boolean {
    if (typeof key === 'symbol' || !Object.hasOwn(target, key)) return true;
    // A hole travels as `undefined`.
    if (Array.isArray(target)) return this.set(target, key, undefined);
    const previous = target[key];
    delete target[key];
    this.cell.changed([Op.DELETE, [key]], [], [previous]);
    return true;
  }
}

/** Bytes always count as changed: assigning them again is the only way to send what was written into them. */
export function isUnchanged(previous: unknown, next: unknown): boolean {
  return Object.is(previous, next) && !(next instanceof Uint8Array);
}

function setInObject(cell: Cell<Record<string, unknown>>, key: string, item: unknown): void {
  const { target } = cell;
  const [previous, stored] = [target[key], cell.admit(item)];
  if (Object.hasOwn(target, key) && isUnchanged(previous, stored)) return;
  target[key] = stored;
  cell.changed([Op.SET, [key], stored], [stored], [previous]);
}

function setInArray(cell: Cell<unknown[]>, key: string, item: unknown): void {
  const { length } = cell.target;
  const index = Number(key === 'length' ? item : key);
  if (!Number.isInteger(index) || index < 0)
    cell.refuse(`an array's "${key}" cannot be sent. Use an object or a Map`);
  // Each hole is stored and sent, and the index may have come from a page.
  if (index - length > MAX_HOLES)
    cell.refuse(`index ${index} would leave a gap of more than ${MAX_HOLES} items. Use a Map`);
  const items = [...Array.from({ length: index - length }), ...(key === 'length' ? [] : [item])];
  if (key === 'length') spliceArray(cell, index, length, items);
  else if (index >= length || !isUnchanged(cell.target[index], item)) spliceArray(cell, index, 1, items);
}

/** Every change to an array's items goes through here, as one operation. */
function spliceArray(cell: Cell<unknown[]>, from: number, count: number, items: unknown[]): unknown[] {
  const { target } = cell;
  const stored = items.map((item) => cell.admit(item));
  const start = from < 0 ? Math.max(target.length + from, 0) : Math.min(from, target.length);
  let removed: unknown[] = [];
  if (stored.length === 1 && count === 1 && start < target.length)
    [removed[0], target[start]] = [target[start], stored[0]];
  else removed = splice(target, start, Math.max(count, 0), stored);
  if (removed.length + stored.length)
    cell.changed([Op.SPLICE, [], start, removed.length, stored], stored, removed);
  return removed;
}

const toInteger = (value: unknown): number => Math.trunc(Number(value)) || 0;

function withCell<Target extends object>(run: (cell: Cell<Target>, ...args: unknown[]) => unknown): Method {
  return function (this: object, ...args: unknown[]) {
    return run(cellOf(this) as Cell<Target>, ...args);
  };
}

const onArray = withCell<unknown[]>;

const arrayMethods = new Map<string | symbol, Method>([
  ['push', onArray((cell, ...items) => (spliceArray(cell, Infinity, 0, items), cell.target.length))],
  ['unshift', onArray((cell, ...items) => (spliceArray(cell, 0, 0, items), cell.target.length))],
  ['pop', onArray((cell) => spliceArray(cell, -1, 1, [])[0])],
  ['shift', onArray((cell) => spliceArray(cell, 0, 1, [])[0])],
  [
    'splice',
    onArray((cell, ...args) =>
      spliceArray(cell, toInteger(args[0]), args.length === 1 ? Infinity : toInteger(args[1]), args.slice(2)),
    ),
  ],
  ...(['sort', 'reverse', 'fill', 'copyWithin'] as const).map((name): [string, Method] => [
    name,
    onArray((cell, ...args) => {
      const items = Reflect.apply(Array.prototype[name], [...cell.target], args) as unknown[];
      spliceArray(cell, 0, Infinity, items);
      return cell.value;
    }),
  ]),
  ...(['includes', 'indexOf', 'lastIndexOf'] as const).map((name): [string, Method] => [
    name,
    onArray(({ target, tracker }, item, ...rest) => {
      const sought = tracker.copiesOf(item).find((copy) => target.includes(copy)) ?? item;
      return Reflect.apply(Array.prototype[name], target, [sought, ...rest]);
    }),
  ]),
]);

type Collection = Map<unknown, unknown> | Set<unknown>;

function native(target: Collection, name: string, ...args: unknown[]): unknown {
  return Reflect.apply(Reflect.get(Object.getPrototypeOf(target) as object, name) as Method, target, args);
}

/** The key under which a collection has `key`: the state's copy of it, if it is an object. */
function storedKey({ target, tracker }: Cell<Collection>, key: unknown): unknown {
  return tracker.copiesOf(key).find((copy) => native(target, 'has', copy)) ?? key;
}

function put(cell: Cell<Collection>, given: unknown, item?: unknown): Collection {
  const { target } = cell;
  const isMap = target instanceof Map;
  const fillsGap = cell.tracker.originals.isGap(target, given);
  const exists = native(target, 'has', storedKey(cell, given));
  const key = exists ? storedKey(cell, given) : cell.admit(given);
  const [previous, stored] = [isMap ? native(target, 'get', key) : undefined, cell.admit(item)];
  if (exists && isUnchanged(previous, stored)) return target;
  native(target, isMap ? 'set' : 'add', key, stored);
  const added = exists ? [stored] : [key, stored];
  if (isObject(key)) cell.replaced(added, [previous]);
  else cell.changed([Op.SET, [key], isMap ? stored : null], added, [previous]);
  if (isMap) cell.tracker.originals.assigned(item, stored, fillsGap);
  return target;
}

function hidden(methods: Record<string, Method>): PropertyDescriptorMap {
  return Object.fromEntries(Object.entries(methods).map(([name, value]) => [name, { value }]));
}

const onCollection = withCell<Collection>;

const lookUp = (name: 'has' | 'get'): Method =>
  onCollection((cell, key) =>
    cell.tracker.originals.read(cell.target, key, native(cell.target, name, storedKey(cell, key))),
  );

const collectionMethods = {
  has: lookUp('has'),
  delete: onCollection((cell, given) => {
    const { target } = cell;
    const key = storedKey(cell, given);
    const removed = [key, target instanceof Map ? target.get(key) : undefined];
    if (!native(target, 'delete', key)) return false;
    if (isObject(key)) cell.replaced([], removed);
    else cell.changed([Op.DELETE, [key]], [], removed);
    return true;
  }),
  clear: onCollection((cell) => {
    const { target } = cell;
    const removed = target instanceof Map ? [...target.keys(), ...target.values()] : [...target];
    native(target, 'clear');
    if (removed.length) cell.replaced([], removed);
  }),
};

const mapMethods = hidden({
  ...collectionMethods,
  get: lookUp('get'),
  set: onCollection(put),
});

const setMethods = hidden({ ...collectionMethods, add: onCollection((cell, member) => put(cell, member)) });

const dateMethods = hidden(
  Object.fromEntries(
    Object.getOwnPropertyNames(Date.prototype)
      .filter((name) => name.startsWith('set'))
      .map((name) => [
        name,
        withCell<Date>((cell, ...args) => {
          const time: unknown = Reflect.apply(Reflect.get(Date.prototype, name) as Method, cell.target, args);
          cell.replaced();
          return time;
        }),
      ]),
  ),
);
