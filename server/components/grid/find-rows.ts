import { MAX_WINDOW, type GridKey, type GridRange } from '../../../shared/components/grid.js';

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
