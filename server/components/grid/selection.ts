import { MAX_WINDOW, type GridKey, type GridRange } from '../../../shared/components/grid.js';

/** How many fetches a rebuilt UI spends on finding the rows that were selected. */
const MAX_SEARCHES = 10;

export interface GridSelectEvent<Row> {
  /** The whole selection, in the order in which it was made. */
  rows: Row[];
  previous: Row[];
  fromUser: boolean;
}

/** The selected rows by key, each as it was last loaded. */
export class Selection<Row> {
  readonly #keyOf: (row: Row) => GridKey;
  #rows = new Map<GridKey, Row>();

  constructor(keyOf: (row: Row) => GridKey) {
    this.#keyOf = keyOf;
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

  /** @returns Whether other keys are selected now. */
  set(rows: readonly Row[]): boolean {
    const previous = this.#rows;
    this.#rows = new Map(rows.map((row) => [this.#keyOf(row), row]));
    return previous.size !== this.#rows.size || this.keys.some((key) => !previous.has(key));
  }

  /** Takes the newer objects of those rows that are selected. @returns Those rows. */
  renew(rows: readonly Row[]): Row[] {
    const found = this.#rows.size ? rows.filter((row) => this.#rows.has(this.#keyOf(row))) : [];
    for (const row of found) this.#rows.set(this.#keyOf(row), row);
    return found;
  }

  /** Looks for rows around the places where a page last saw them. It finds only what the page could scroll to. */
  async search(
    places: readonly { key: GridKey; index: number }[],
    read: (range: GridRange) => Promise<readonly Row[]>,
  ): Promise<Row[]> {
    const found = new Map<GridKey, Row>();
    let searches = 0;
    for (const { key, index } of [...places].sort((a, b) => a.index - b.index)) {
      if (found.has(key) || searches++ >= MAX_SEARCHES) continue;
      const offset = Math.max(0, index - MAX_WINDOW / 4);
      for (const row of await read({ offset, limit: MAX_WINDOW })) found.set(this.#keyOf(row), row);
    }
    return places.flatMap(({ key }) => (found.has(key) ? [found.get(key)!] : []));
  }
}
