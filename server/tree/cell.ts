import * as Op from '../../shared/wire/op.js';
import { UsageError } from '../base/errors.js';
import type { Originals } from './originals.js';
import { checkValue, isData } from './values.js';

/** A change inside a key's value. `path` leads there from the key. */
export type Change =
  | [op: typeof Op.SET, path: unknown[], value: unknown]
  | [op: typeof Op.DELETE, path: unknown[]]
  | [op: typeof Op.SPLICE, path: unknown[], start: number, deleteCount: number, items: unknown[]];

/** What holds a value: another value, or the state key of this name. */
export type Holder = Cell | string;

/** Makes and hears of the cells of one component. */
export interface CellTracker {
  readonly subject: string;
  /** What to store for a checked value. */
  track(value: unknown): unknown;
  /** What has been stored for an outside object. */
  copiesOf(value: unknown): readonly object[];
  changed(key: string, change: Change): void;
  readonly originals: Originals;
}

const cells = new WeakMap<object, Cell>();

export function cellOf(value: unknown): Cell | undefined {
  return typeof value === 'object' && value !== null ? cells.get(value) : undefined;
}

/**
 * One object, array, Map, Set or Date inside a component's state. It knows what holds it, so a
 * mutation finds its own path upwards, and costs the same however large the state is.
 */
export class Cell<Target extends object = object> {
  /** What the application sees: `target`, or a proxy of it. */
  value: Target;
  /** Each place in the state that has this value. None once it has been taken out. */
  readonly holders: Holder[] = [];
  /** Where it was last found in its holder. */
  hint: unknown;

  constructor(
    readonly tracker: CellTracker,
    readonly target: Target,
  ) {
    this.value = target;
  }

  register(value: Target): this {
    cells.set((this.value = value), this);
    return this;
  }

  /** Checks a value that is being put into this one, and returns what to store. */
  admit(item: unknown): unknown {
    if (isData(item) || typeof item === 'function' || typeof item === 'symbol')
      checkValue(item, this.#subject);
    const stored = this.tracker.track(item);
    if (this.#isWithin(cellOf(stored)))
      this.refuse('a circular reference cannot be sent. Refer to it by an id');
    return stored;
  }

  refuse(problem: string): never {
    throw new UsageError(`${this.#subject}: ${problem}.`);
  }

  /** Records that `removed` left this value and `added` came in, and reports the change. */
  changed(change: Change, added: Iterable<unknown> = [], removed: Iterable<unknown> = []): void {
    if (!this.holders.length) return;
    for (const item of added) cellOf(item)?.link(this);
    for (const item of removed) cellOf(item)?.unlink(this);
    this.#report(change);
  }

  /** Reports a change that is best told by sending this whole value. */
  replaced(added?: Iterable<unknown>, removed?: Iterable<unknown>): void {
    this.changed([Op.SET, [], this.value], added, removed);
  }

  link(holder: Holder): void {
    if (this.holders.push(holder) === 1) for (const cell of this.#contents()) cell.link(this);
  }

  unlink(holder: Holder): void {
    this.holders.splice(this.holders.lastIndexOf(holder), 1);
    if (!this.holders.length) for (const cell of this.#contents()) cell.unlink(this);
  }

  get #subject(): string {
    const [holder] = this.holders;
    if (holder instanceof Cell) return holder.#subject;
    return `${this.tracker.subject} ${holder ?? 'state'}`;
  }

  #contents(): Cell[] {
    const { target } = this;
    const items: unknown[] =
      target instanceof Map
        ? [...target.keys(), ...target.values()]
        : target instanceof Set
          ? [...target]
          : Object.values(target);
    return items.flatMap((item) => cellOf(item) ?? []);
  }

  #isWithin(outer: Cell | undefined): boolean {
    return outer !== undefined && (outer === this || outer.#contents().some((cell) => this.#isWithin(cell)));
  }

  /** The browser has a separate copy for each place that holds this value, and each needs the change. */
  #report(change: Change): void {
    const [op, path, ...rest] = change;
    for (const holder of new Set(this.holders)) {
      if (typeof holder === 'string') {
        this.tracker.changed(holder, change);
        continue;
      }
      const keys = holder.#keysOf(this);
      if (keys) for (const key of keys) holder.#report([op, [key, ...path], ...rest] as Change);
      else holder.replaced();
    }
  }

  /** Where this value has `inner`, or nothing if a path cannot say so, as for a member of a Set. */
  #keysOf(inner: Cell): unknown[] | undefined {
    const { target } = this;
    if (target instanceof Set) return undefined;
    const count = inner.holders.filter((holder) => holder === this).length;
    const at = (key: unknown): unknown => (target instanceof Map ? target.get(key) : target[key as never]);
    if (count === 1 && at(inner.hint) === inner.value && !isObject(inner.hint)) return [inner.hint];
    if (count === 1 && Array.isArray(target)) return [(inner.hint = target.indexOf(inner.value))];
    const all: unknown[] =
      target instanceof Map || Array.isArray(target) ? [...target.keys()] : Object.keys(target);
    const keys = all.filter((key) => at(key) === inner.value && !isObject(key));
    [inner.hint] = keys;
    return keys.length === count ? keys : undefined;
  }
}

/** An object has no identity on the wire, so it cannot be a step in a path. */
export function isObject(key: unknown): boolean {
  return typeof key === 'object' && key !== null;
}
