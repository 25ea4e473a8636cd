/** Checking, copying and comparing the values that state and calls can hold. */

import { decode, encode, type Wire } from '../../shared/values/codec.js';
import { asUsage } from '../base/errors.js';
import { isComponent } from './brand.js';

/** Whether a value has contents of its own, as opposed to a primitive or a component. */
export function isData(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !isComponent(value);
}

const MUTATORS: [type: abstract new () => object, names: string[]][] = [
  [Array, ['push', 'unshift', 'pop', 'shift', 'splice', 'sort', 'reverse', 'fill', 'copyWithin']],
  [Map, ['set', 'delete', 'clear']],
  [Set, ['add', 'delete', 'clear']],
  [Date, Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith('set'))],
];

/** The methods that change a value of this kind in place. */
export function mutatorsOf(value: object): readonly string[] {
  return MUTATORS.find(([type]) => value instanceof type)?.[1] ?? [];
}

/** Throws, naming `subject`, unless the value can travel. */
export function checkValue(value: unknown, subject: string): void {
  asUsage(() => encode(value, subject, (object) => (isComponent(object) ? 0 : undefined)));
}

/** A value as it is now, for sending later, when its components have ids. */
export class Snapshot {
  readonly #wire: Wire;
  readonly #components: object[] = [];

  constructor(value: unknown, subject: string) {
    this.#wire = asUsage(() =>
      encode(value, subject, (object) =>
        isComponent(object) ? this.#components.push(object) - 1 : undefined,
      ),
    );
  }

  get size(): number {
    return JSON.stringify(this.#wire).length;
  }

  get value(): unknown {
    return decode(this.#wire, (index) => this.#components[index]);
  }
}

/** Whether two values would look the same in the browser, the order of keys included. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isData(a) || !isData(b) || a.constructor !== b.constructor) return false;
  if (a instanceof Date) return Object.is(+a, +b);
  // The old bytes may have been changed in place, which nothing can observe.
  if (a instanceof Uint8Array) return false;
  const [left, right] = [itemsOf(a), itemsOf(b)];
  return left.length === right.length && left.every((item, index) => sameValue(item, right[index]));
}

function itemsOf(data: object): unknown[] {
  if (Array.isArray(data)) return data;
  return data instanceof Map || data instanceof Set ? [...data] : Object.entries(data);
}
