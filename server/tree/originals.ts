/**
 * State holds copies, but an assignment evaluates to the original: `(groups[name] ??= []).push(item)` pushes to an
 * array that state does not have. So when an assignment fills a gap, what is done to the original is done to its
 * copy too. Methods are forwarded as they are called. Assignments are found by comparing: at each read of the copy,
 * and when the code that runs now has ended.
 */

import { commonEnds } from '../../shared/values/common-ends.js';
import type { Report } from '../base/errors.js';
import { isData, mutatorsOf } from './values.js';

type Plain = Record<string, unknown>;

/** What is written in place is small. Comparing more than this at each read would be slow. */
const MAX_FOLLOWED = 100;
/** The value that fills a gap may be made of other reads. */
const MAX_GAPS = 8;

interface Link {
  readonly original: object;
  readonly copy: object;
  /** What an object or an array had when it was last compared. */
  seen: Plain | unknown[] | undefined;
}

/** Weak both ways: an original may outlive the UI. */
const forwards = new WeakMap<object, { copy: WeakRef<object>; originals: WeakRef<Originals> }>();

/** The originals that one component's state follows. */
export class Originals {
  readonly #copyOf: (original: object) => object | undefined;
  readonly #report: Report;
  /** By their copies. Comparing ends when the code that runs now does. */
  readonly #links = new Map<unknown, Link>();
  /** The places that were just read and had nothing, as `??=` and `||=` read before they assign. */
  #gaps: [holder: object, key: unknown][] | undefined;

  constructor(copyOf: (original: object) => object | undefined, report: Report) {
    this.#copyOf = copyOf;
    this.#report = report;
  }

  /** Hears of each value that state hands out, and brings it up to date. */
  read<T>(holder: object, key: unknown, value: T): T {
    if (value) return this.current(value);
    if (!this.#gaps) this.#later(() => (this.#gaps = undefined));
    if ((this.#gaps ??= []).push([holder, key]) > MAX_GAPS) this.#gaps.shift();
    return value;
  }

  /** Brings a copy up to date with its original. */
  current<T>(value: T): T {
    if (this.#links.size) this.#catchUp(this.#links.get(value));
    return value;
  }

  isGap(holder: object, key: unknown): boolean {
    // The application may have looked in the Map's original, which nothing hears of.
    if (holder instanceof Map && this.#links.has(holder) && !holder.has(key)) return true;
    return this.#gaps?.some((gap) => gap[0] === holder && gap[1] === key) ?? false;
  }

  /** Sending a change reads the new value, which is not the application looking for a gap. */
  forgetGaps(): void {
    if (this.#gaps) this.#gaps.length = 0;
  }

  /** Hears that the application has put `given` in a place, which now has `copy`. */
  assigned(given: unknown, copy: unknown, fillsGap: boolean): void {
    if (!isData(given) || !isData(copy) || given === copy) return;
    if (fillsGap) this.#follow(given);
    // An application may keep a list of its own in step with the copy, so this waits to see that it does not.
    else if (isEmpty(given)) this.#later(() => isEmpty(copy) && pour(given, copy));
  }

  #follow(root: object): void {
    const queue = [root];
    for (const original of queue) {
      const copy = this.#copyOf(original);
      if (!copy || original instanceof Uint8Array || !Object.isExtensible(original)) continue;
      const link: Link = { original, copy, seen: contentsOf(original) };
      const lasts = isEmpty(original);
      this.#links.set(copy, link);
      this.#forward(link);
      this.#later(() => {
        this.#links.delete(copy);
        // One that was empty was made for this place, and may be filled after an `await`.
        if (!lasts && forwards.get(original)?.copy.deref() === copy) unforward(original);
        this.#compare(link);
      });
      const inner = original instanceof Map ? [...original.values()] : Object.values(link.seen ?? {});
      queue.push(...inner.filter(isData).slice(0, MAX_FOLLOWED - queue.length));
    }
  }

  /** Gives a collection methods of its own, which nothing lists, that change the copy too. */
  #forward({ original, copy }: Link): void {
    forwards.set(original, { copy: new WeakRef(copy), originals: new WeakRef(this) });
    for (const name of mutatorsOf(original))
      Object.defineProperty(original, name, { configurable: true, writable: true, value: forwarder(name) });
  }

  /** Calls a method of an original, and of its copy. @internal */
  mutate(original: object, copy: object, name: string, args: unknown[]): unknown {
    const link = this.#links.get(copy);
    this.#catchUp(link);
    Reflect.apply(Reflect.get(copy, name) as () => unknown, copy, args);
    const result = callNative(original, name, args);
    if (link) link.seen = contentsOf(original);
    // As in `map.set(key, (list = []))`.
    for (const item of args) if (isData(item) && isEmpty(item)) this.#follow(item);
    return result;
  }

  #catchUp(link: Link | undefined): void {
    if (link?.seen && Object.keys(link.seen).length <= MAX_FOLLOWED) this.#compare(link);
  }

  /** Finds what no method was called for: assignments to properties and indexes. */
  #compare(link: Link): void {
    const { original, copy, seen } = link;
    if (!seen) return;
    link.seen = contentsOf(original);
    if (Array.isArray(seen)) {
      const items = original as unknown[];
      const [start, end] = commonEnds(seen, items);
      (copy as unknown[]).splice(start, seen.length - start - end, ...items.slice(start, items.length - end));
      return;
    }
    for (const key in seen) if (!Object.hasOwn(original, key)) delete (copy as Plain)[key];
    for (const [key, item] of Object.entries(original)) {
      if (Object.hasOwn(seen, key) && Object.is(seen[key], item)) continue;
      (copy as Plain)[key] = item;
      if (isData(item)) this.#follow(item);
    }
  }

  #later(run: () => unknown): void {
    Promise.resolve().then(run).catch(this.#report);
  }
}

/** Made out here, so that it holds on to no component. */
function forwarder(name: string): (this: object, ...args: unknown[]) => unknown {
  return function (...args) {
    const forward = forwards.get(this);
    const [copy, originals] = [forward?.copy.deref(), forward?.originals.deref()];
    return copy && originals ? originals.mutate(this, copy, name, args) : callNative(this, name, args);
  };
}

function unforward(original: object): void {
  forwards.delete(original);
  for (const name of mutatorsOf(original)) Reflect.deleteProperty(original, name);
}

function callNative(target: object, name: string, args: unknown[]): unknown {
  const method = Reflect.get(Object.getPrototypeOf(target) as object, name) as () => unknown;
  return Reflect.apply(method, target, args);
}

function contentsOf(value: object): Link['seen'] {
  if (Array.isArray(value)) return value.length <= MAX_FOLLOWED ? [...(value as unknown[])] : undefined;
  return mutatorsOf(value).length ? undefined : { ...value };
}

function isEmpty(value: object): boolean {
  if (value instanceof Map || value instanceof Set) return !value.size;
  if (Array.isArray(value)) return !value.length;
  return !(value instanceof Date || value instanceof Uint8Array) && !Object.keys(value).length;
}

function pour(from: object, into: object): void {
  if (from instanceof Map) for (const [key, item] of from) (into as typeof from).set(key, item);
  else if (from instanceof Set) for (const member of from) (into as typeof from).add(member);
  else Object.assign(into, from);
}
