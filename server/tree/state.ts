import { commonEnds } from '../../shared/values/common-ends.js';
import type { AnyContract } from '../../shared/contract/contract.js';
import * as Op from '../../shared/wire/op.js';
import { cellOf, type Change } from './cell.js';
import { isUnchanged } from './observers.js';
import { Tracker } from './tracker.js';
import { checkValue, isData, sameValue } from './values.js';

export interface StateOwner {
  readonly contract: AnyContract;
  readonly subject: string;
  /** A key has changed: by `change`, or as a whole. It was `assigned`, or else mutated. */
  stateChanged(key: string, change: Change | undefined, assigned: boolean, previous?: unknown): void;
  report(error: unknown): void;
}

/** One component's state, kept as its differences from the contract's defaults. */
export class State {
  /** The keys that the server has set, and only those. */
  readonly values: Record<string, unknown> = {};

  readonly #owner: StateOwner;
  #tracker: Tracker | undefined;
  /** Copies of defaults that were read, and so may be mutated, but do not count as set until they are. */
  #lent: Map<string, unknown> | undefined;
  /** The key that the code which runs now has found empty, as `??=` does before it assigns. */
  #gap: string | undefined;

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

  /** As `get`, for the application. */
  read(key: string): unknown {
    const value = this.get(key);
    if (value == null) {
      if (this.#gap === undefined) queueMicrotask(() => (this.#gap = undefined));
      this.#gap = key;
    }
    return this.#tracker ? this.#tracker.originals.current(value) : value;
  }

  /** As `set`, for the application, which may go on to change the object that it gave. */
  assign(key: string, value: unknown): void {
    const fillsGap = this.#gap === key;
    this.#gap = undefined;
    this.set(key, value);
    const tracker = this.#tracker;
    tracker?.originals.forgetGaps();
    tracker?.originals.assigned(value, tracker.copiesOf(value).at(-1), fillsGap);
  }

  /** Reads a flag that this contract may not have. */
  peek(key: string): unknown {
    return this.values[key] ?? this.#owner.contract.props[key]?.value;
  }

  /** Throws, naming the key, if the value cannot travel; the state is then as it was. */
  set(key: string, value: unknown): void {
    const wasSet = Object.hasOwn(this.values, key);
    const previous = wasSet ? this.values[key] : this.get(key);
    const hasContents = isData(value);
    if (wasSet && !hasContents && isUnchanged(previous, value)) return;
    if (hasContents || typeof value === 'function' || typeof value === 'symbol') {
      checkValue(value, `${this.#owner.subject} ${key}`);
    }
    const next = (this.values[key] = hasContents ? this.#hold(key, value) : value);
    cellOf(previous)?.unlink(key);
    this.#lent?.delete(key);

    // A value assigned to itself is sent whole: that is how to send bytes that were changed in place.
    if (!wasSet || previous === value) this.#owner.stateChanged(key, undefined, true, previous);
    else if (!sameValue(previous, next))
      this.#owner.stateChanged(key, difference(previous, next), true, previous);
  }

  #hold(key: string, value: object): unknown {
    this.#tracker ??= new Tracker(
      this.#owner.subject,
      (mutated, change) => this.#mutated(mutated, change),
      (error) => this.#owner.report(error),
    );
    const tracked = this.#tracker.track(value);
    cellOf(tracked)?.link(key);
    return tracked;
  }

  #mutated(key: string, change: Change): void {
    const lent = this.#lent?.get(key);
    if (lent) this.values[key] = lent;
    this.#lent?.delete(key);
    this.#owner.stateChanged(key, lent ? undefined : change, false);
    this.#tracker!.originals.forgetGaps();
  }
}

/** So that `items = [...items, item]` costs as few bytes as `items.push(item)`. */
function difference(previous: unknown, next: unknown): Change | undefined {
  if (!Array.isArray(previous) || !Array.isArray(next)) return undefined;
  const [start, end] = commonEnds(previous, next, sameValue);
  if (!start && !end) return undefined;
  return [Op.SPLICE, [], start, previous.length - start - end, next.slice(start, next.length - end)];
}
