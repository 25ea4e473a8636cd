import { commonEnds } from '../../shared/common-ends.js';
import type { AnyContract } from '../../shared/contract.js';
import * as Op from '../../shared/op.js';
import { cellOf, type Change } from './cell.js';
import { isUnchanged } from './observers.js';
import { Tracker } from './tracker.js';
import { checkValue, isData, sameValue } from './values.js';

export interface StateOwner {
  readonly contract: AnyContract;
  readonly subject: string;
  /** A key has changed: by `change`, or as a whole. `previous` is given when it was assigned. */
  stateChanged(key: string, change: Change | undefined, previous?: unknown): void;
}

/** One component's state, kept as its differences from the contract's defaults. */
export class State {
  /** The keys that the server has set, and only those. */
  readonly values: Record<string, unknown> = {};

  readonly #owner: StateOwner;
  #tracker: Tracker | undefined;
  /** Copies of defaults that were read, and so may be mutated, but do not count as set until they are. */
  #lent: Map<string, unknown> | undefined;

  constructor(owner: StateOwner) {
    this.#owner = owner;
  }

  get(key: string): unknown {
    if (Object.hasOwn(this.values, key)) return this.values[key];
    const initial = this.#owner.contract.props[key]!.value;
    if (!isData(initial)) return initial;
    this.#lent ??= new Map();
    if (!this.#lent.has(key)) this.#lent.set(key, this.#hold(key, initial));
    return this.#lent.get(key);
  }

  /** Reads a flag that this contract may not have. */
  peek(key: string): unknown {
    return this.values[key] ?? this.#owner.contract.props[key]?.value;
  }

  /** Throws, naming the key, if the value cannot travel; the state is then as it was. */
  set(key: string, value: unknown): void {
    const wasSet = Object.hasOwn(this.values, key);
    const previous = this.get(key);
    if (wasSet && !isData(value) && isUnchanged(previous, value)) return;
    if (isData(value) || typeof value === 'function' || typeof value === 'symbol') {
      checkValue(value, `${this.#owner.subject} ${key}`);
    }
    const next = (this.values[key] = this.#hold(key, value));
    cellOf(previous)?.unlink(key);
    this.#lent?.delete(key);

    // A value assigned to itself is sent whole: that is how to send bytes that were changed in place.
    if (!wasSet || previous === value) this.#owner.stateChanged(key, undefined, previous);
    else if (!sameValue(previous, next)) this.#owner.stateChanged(key, difference(previous, next), previous);
  }

  #hold(key: string, value: unknown): unknown {
    if (!isData(value)) return value;
    this.#tracker ??= new Tracker(this.#owner.subject, (mutated, change) => this.#mutated(mutated, change));
    const tracked = this.#tracker.track(value);
    cellOf(tracked)?.link(key);
    return tracked;
  }

  #mutated(key: string, change: Change): void {
    const lent = this.#lent?.get(key);
    if (lent) this.values[key] = lent;
    this.#lent?.delete(key);
    this.#owner.stateChanged(key, lent ? undefined : change);
  }
}

/** So that `items = [...items, item]` costs as few bytes as `items.push(item)`. */
function difference(previous: unknown, next: unknown): Change | undefined {
  if (!Array.isArray(previous) || !Array.isArray(next)) return undefined;
  const [start, end] = commonEnds(previous, next, sameValue);
  if (!start && !end) return undefined;
  return [Op.SPLICE, [], start, previous.length - start - end, next.slice(start, next.length - end)];
}
