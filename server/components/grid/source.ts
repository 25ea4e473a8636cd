import { MAX_WINDOW, type GridKey, type GridRange, type GridSort } from '../../../shared/components/grid.js';
import { UsageError } from '../../base/errors.js';

export interface GridQuery<Filter = string> extends GridRange {
  sort: GridSort | null;
  filter: Filter | undefined;
  /** Aborts when the answer is no longer wanted. */
  signal: AbortSignal;
}

export interface GridPage<Row> {
  rows: readonly Row[];
  /** How many rows pass the filter. */
  total: number;
}

export type GridFetch<Row, Filter = string> = (
  query: GridQuery<Filter>,
) => GridPage<Row> | PromiseLike<GridPage<Row>>;

export interface Found<Row> {
  row: Row;
  index: number;
}

/** The rows under one sort and filter, as of one refresh. Its methods throw once their signal has aborted. */
export interface Source<Row> {
  /** When it was made, by `performance.now()`. */
  readonly madeAt: number;
  read(range: GridRange, signal: AbortSignal): Promise<GridPage<Row>>;
  /**
   * Looks for rows by key.
   *
   * @param near The indexes to look around, the likeliest first, if it cannot look everywhere.
   */
  find(
    keys: ReadonlySet<GridKey>,
    near: readonly number[],
    signal: AbortSignal,
  ): Promise<Map<GridKey, Found<Row>>>;
  /** Which of these exist, filter or not. Only an array can tell. */
  existing?(keys: ReadonlySet<GridKey>, signal: AbortSignal): Promise<Map<GridKey, Found<Row>>>;
}

/** The most fetches that one search for rows that have moved may cost. */
const MAX_SEARCHES = 4;

export function fetchSource<Row, Filter>(
  fetch: GridFetch<Row, Filter>,
  { sort, filter }: Pick<GridQuery<Filter>, 'sort' | 'filter'>,
  keyOf: (row: Row) => GridKey,
): Source<Row> {
  const read = ({ offset, limit }: GridRange, signal: AbortSignal): Promise<GridPage<Row>> =>
    readRange(fetch, { offset, limit, sort: sort && { ...sort }, filter, signal });
  return {
    madeAt: performance.now(),
    read,
    async find(keys, near, signal) {
      const found = new Map<GridKey, Found<Row>>();
      const offsets: number[] = [];
      for (const index of near) {
        if (found.size === keys.size || offsets.length === MAX_SEARCHES) break;
        if (offsets.some((offset) => index >= offset && index < offset + MAX_WINDOW)) continue;
        const offset = Math.max(0, index - MAX_WINDOW / 2);
        offsets.push(offset);
        (await read({ offset, limit: MAX_WINDOW }, signal)).rows.forEach((row, at) => {
          const key = keyOf(row);
          if (keys.has(key)) found.set(key, { row, index: offset + at });
        });
      }
      return found;
    },
  };
}

/**
 * Reads a range, in as many fetches as it takes: a service may have a smaller page size of its own.
 * Throws if the signal has aborted, whether or not `fetch` heeded it.
 */
async function readRange<Row, Filter>(
  fetch: GridFetch<Row, Filter>,
  query: GridQuery<Filter>,
): Promise<GridPage<Row>> {
  const rows: Row[] = [];
  for (;;) {
    const offset = query.offset + rows.length;
    const limit = Math.min(query.limit - rows.length, MAX_WINDOW);
    const page = await fetch({ ...query, offset, limit });
    query.signal.throwIfAborted();
    if (!Array.isArray(page?.rows) || !Number.isSafeInteger(page.total) || page.total < 0)
      throw new UsageError('<lt-grid> fetch: it must return { rows, total }, an array and a whole number.');
    const { total } = page;
    rows.push(...page.rows.slice(0, Math.max(0, Math.min(limit, total - offset))));
    if (!page.rows.length || rows.length >= Math.min(query.limit, total - query.offset))
      return { rows, total };
  }
}
