import type { GridKey } from '../../../shared/components/grid.js';
import { LiitinError } from '../../../shared/values/error.js';

/** Each selected row is kept, so a page must not be able to select them all, range by range. */
const MAX_SELECTED = 10_000;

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
  #rows = new Map<GridKey, Row>();
  #reading = new AbortController();

  /** @param onChange What it returns, the method that made the change returns. */
  constructor(
    keyOf: (row: Row) => GridKey,
    onChange: (event: GridSelectEvent<Row>) => Promise<unknown> | undefined,
  ) {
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
    return this.#set(rows, fromUser);
  }

  add(rows: readonly Row[]): Promise<unknown> | undefined {
    if (this.#rows.size + rows.filter((row) => !this.#has(row)).length > MAX_SELECTED)
      throw new LiitinError('too-large', `<lt-grid> select: at most ${MAX_SELECTED} rows can be selected.`);
    return this.#set([...this.rows, ...rows], true);
  }

  remove(keys: readonly GridKey[]): Promise<unknown> | undefined {
    const leaving = new Set(keys);
    return this.replace(
      this.rows.filter((row) => !leaving.has(this.#keyOf(row))),
      true,
    );
  }

  /** Adds rows that must be read first, unless rows have been deselected by then. */
  async addLater(read: (signal: AbortSignal) => Promise<readonly Row[]>): Promise<void> {
    const { signal } = this.#reading;
    const rows = await read(signal).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
    if (rows && !signal.aborted) await this.add(rows);
  }

  stopReading(): void {
    this.#reading.abort();
    this.#reading = new AbortController();
  }

  /** Takes the newer objects of those rows that are selected. @returns Those rows. */
  renew(rows: readonly Row[]): Row[] {
    const found = this.#rows.size ? rows.filter((row) => this.#has(row)) : [];
    for (const row of found) this.#rows.set(this.#keyOf(row), row);
    return found;
  }

  /** As `renew`, given every row that there is: so the rest are deselected. */
  retain(all: readonly Row[]): void {
    const found = new Set(this.renew(all));
    void this.#set(
      this.rows.filter((row) => found.has(row)),
      false,
    );
  }

  #has(row: Row): boolean {
    return this.#rows.has(this.#keyOf(row));
  }

  #set(rows: readonly Row[], fromUser: boolean): Promise<unknown> | undefined {
    const previous = this.#rows;
    this.#rows = new Map(rows.map((row) => [this.#keyOf(row), row]));
    if (previous.size === this.#rows.size && this.keys.every((key) => previous.has(key))) return undefined;
    return this.#onChange({ rows: this.rows, previous: [...previous.values()], fromUser });
  }
}
