import type { GridKey } from '../../../shared/components/grid.js';
import { LiitinError } from '../../../shared/values/error.js';
import type { Internals } from '../../model/internals.js';

/** Each selected row is kept, so a page must not be able to select them all, range by range. */
const MAX_SELECTED = 10_000;
/** Ranges that are being read. */
const MAX_READING = 16;

export interface GridSelectEvent<Row> {
  /** The whole selection, in the order in which it was made. */
  rows: Row[];
  previous: Row[];
  fromUser: boolean;
}

/** The selected rows by key, each as it was last loaded. */
export class Selection<Row> {
  readonly #keyOf: (row: Row) => GridKey;
  readonly #onChange: (event: GridSelectEvent<Row>) => Promise<unknown> | undefined;
  readonly #internals: Internals;
  #rows = new Map<GridKey, Row>();
  readonly #reading = new Set<AbortController>();

  /** @param onChange What it returns, the method that made the change returns. */
  constructor(
    keyOf: (row: Row) => GridKey,
    onChange: (event: GridSelectEvent<Row>) => Promise<unknown> | undefined,
    internals: Internals,
  ) {
    this.#internals = internals;
    this.#keyOf = keyOf;
    this.#onChange = onChange;
  }

  get keys(): GridKey[] {
    return [...this.#rows.keys()];
  }

  get rows(): Row[] {
    return [...this.#rows.values()];
  }

  get(key: GridKey): Row | undefined {
    return this.#rows.get(key);
  }

  replace(rows: readonly Row[], fromUser: boolean): Promise<unknown> | undefined {
    this.stopReading();
    const next = new Map(rows.map((row) => [this.#keyOf(row), row]));
    const isSame = next.size === this.#rows.size && this.keys.every((key) => next.has(key));
    const previous = this.rows;
    this.#rows = next;
    return isSame ? undefined : this.#onChange({ rows: this.rows, previous, fromUser });
  }

  add(rows: readonly Row[]): Promise<unknown> | undefined {
    const adding = new Map(rows.map((row) => [this.#keyOf(row), row]));
    const fresh = [...adding.keys()].filter((key) => !this.#rows.has(key)).length;
    if (fresh && this.#rows.size + fresh > MAX_SELECTED)
      throw new LiitinError('too-large', `<lt-grid> select: at most ${MAX_SELECTED} rows can be selected.`);
    return this.#change(true, () => adding.forEach((row, key) => this.#rows.set(key, row)));
  }

  remove(keys: readonly GridKey[]): Promise<unknown> | undefined {
    this.stopReading();
    return this.#change(true, () => keys.forEach((key) => this.#rows.delete(key)));
  }

  /**
   * Adds rows that must be read first, unless rows have been deselected by then.
   *
   * @param check Throws if the user may no longer select them.
   */
  async addLater(
    read: (signal: AbortSignal) => Promise<readonly Row[]>,
    check: (count: number) => void,
  ): Promise<void> {
    if (this.#reading.size >= MAX_READING) {
      const message = `<lt-grid> select: not run, as at most ${MAX_READING} ranges can be loading. Wait for them.`;
      throw new LiitinError('rate-limited', message);
    }
    const reading = this.#internals.abortController();
    const { signal } = reading;
    this.#reading.add(reading);
    const rows = await read(signal)
      .catch((error: unknown) => {
        if (!signal.aborted) throw error;
      })
      .finally(() => this.#reading.delete(reading));
    if (!rows?.length || signal.aborted) return;
    check(rows.length);
    await this.add(rows);
  }

  stopReading(): void {
    for (const reading of this.#reading) reading.abort();
  }

  /** Takes the newer object of a row, if it is selected. */
  renew(key: GridKey, row: Row): void {
    if (this.#rows.has(key)) this.#rows.set(key, row);
  }

  /** Deselects rows that no longer exist. */
  drop(keys: readonly GridKey[]): void {
    if (keys.length) void this.#change(false, () => keys.forEach((key) => this.#rows.delete(key)));
  }

  /** @param edit Adds rows or removes them, but not both. */
  #change(fromUser: boolean, edit: () => void): Promise<unknown> | undefined {
    const previous = this.rows;
    edit();
    if (previous.length === this.#rows.size) return undefined;
    return this.#onChange({ rows: this.rows, previous, fromUser });
  }
}
