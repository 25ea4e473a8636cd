import { MAX_WINDOW, type GridRange, type GridSort } from '../../../shared/components/grid.js';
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

/**
 * Reads a range, in as many fetches as it takes: a service may have a smaller page size of its own.
 * Throws if the signal has aborted, whether or not `fetch` heeded it.
 */
export async function readRange<Row, Filter>(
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
