import { Cell, cellOf, type CellTracker, type Change } from './cell.js';
import { observe } from './observers.js';
import { Originals } from './originals.js';
import { isData } from './values.js';

/**
 * Makes one component's state observable. A value is copied as it goes in, so that nothing outside
 * the component can change it unseen, and two UIs never share an object.
 */
export class Tracker implements CellTracker {
  /** The state's latest copies of each outside object, so that `indexOf` and `has` find it. */
  readonly #copies = new WeakMap<object, object[]>();
  readonly originals: Originals;

  constructor(
    readonly subject: string,
    readonly changed: (key: string, change: Change) => void,
    report: (error: unknown) => void,
  ) {
    this.originals = new Originals(
      (value) => (cellOf(value) ? undefined : this.copiesOf(value).at(-1)),
      report,
    );
  }

  /** Returns an observed copy of a checked value. What this component observes already keeps its identity. */
  track(value: unknown): unknown {
    if (!isData(value) || cellOf(value)?.tracker === this) return value;
    const target = this.#copy(value);
    let copy = target;
    if (!(target instanceof Uint8Array)) {
      const cell = new Cell(this, target);
      copy = cell.register(observe(cell)).value;
    }
    const inUse = this.copiesOf(value).filter((earlier) => cellOf(earlier)?.holders.length);
    this.#copies.set(value, [...inUse.slice(-MAX_COPIES), copy]);
    return copy;
  }

  copiesOf(value: unknown): readonly object[] {
    return (isData(value) && this.#copies.get(value)) || [];
  }

  #copy(value: object): object {
    if (value instanceof Date) return new Date(value);
    if (value instanceof Uint8Array) return new Uint8Array(value);
    if (value instanceof Set) return new Set(Array.from(value, (member) => this.track(member)));
    if (value instanceof Map)
      return new Map(Array.from(value, ([key, item]) => [this.track(key), this.#trackAt(item, key)]));
    if (Array.isArray(value)) return Array.from(value, (item, index) => this.#trackAt(item, index));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.#trackAt(item, key)]));
  }

  #trackAt(item: unknown, key: unknown): unknown {
    const stored = this.track(item);
    const cell = cellOf(stored);
    if (cell) cell.hint = key;
    return stored;
  }
}

/** One object put in a great many places must not make each next one slower. */
const MAX_COPIES = 8;
