import { MAX_SELECT, MAX_WINDOW, type GridKey, type GridRange } from '../../../shared/components/grid.js';
import type { Source } from './source.js';

const MAX_READS = 10;

/**
 * Looks for rows around the places where a page last saw them. So a page cannot name its way to a row
 * that it could not scroll to.
 */
export async function findRows<Row>(
  places: readonly { key: GridKey; index: number }[],
  keyOf: (row: Row) => GridKey,
  read: (range: GridRange) => Promise<{ rows: readonly Row[] }>,
): Promise<Row[]> {
  const found = new Map<GridKey, Row>();
  let [reads, end] = [0, 0];
  for (const { key, index } of [...places].sort((a, b) => a.index - b.index)) {
    if (found.has(key) || index < end || reads++ >= MAX_READS) continue;
    const offset = Math.max(end, index - MAX_WINDOW / 4);
    for (const row of (await read({ offset, limit: MAX_WINDOW })).rows) found.set(keyOf(row), row);
    end = offset + MAX_WINDOW;
  }
  return places.flatMap(({ key }) => (found.has(key) ? [found.get(key)!] : []));
}

/**
 * Reads the rows from one to another, wherever they have moved since the page saw them.
 *
 * @returns Nothing if an end is gone, or they are too far apart by now.
 */
export async function findBetween<Row>(
  { first, last, ...range }: GridRange & { first?: GridKey; last?: GridKey },
  keyOf: (row: Row) => GridKey,
  source: Source<Row>,
  signal: AbortSignal,
): Promise<readonly Row[] | undefined> {
  const { rows, total } = await source.read(range, signal);
  const isAt = (key: GridKey | undefined, row: Row | undefined): boolean =>
    key === undefined || (row !== undefined && keyOf(row) === key);
  if (isAt(first, rows[0]) && isAt(last, rows.at(-1))) return rows;

  const keys = new Set([first, last].filter((key) => key !== undefined));
  const found = await source.find(keys, [range.offset, range.offset + range.limit - 1, 0, total], signal);
  if (found.size < keys.size) return undefined;
  // An end that the page never had keeps its distance from the other.
  const from = found.get(first!)?.index ?? found.get(last!)!.index - range.limit + 1;
  const to = found.get(last!)?.index ?? from + range.limit - 1;
  if (to < from || to - from >= MAX_SELECT) return undefined;
  const offset = Math.max(0, from);
  const { rows: moved } = await source.read({ offset, limit: to - offset + 1 }, signal);
  return isAt(first, moved[0]) && isAt(last, moved.at(-1)) ? moved : undefined;
}
