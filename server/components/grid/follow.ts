/** Reads changed data so that the user's place stays with its rows. */

import {
  commonShift,
  type GridKey,
  type GridPlace,
  type GridRange,
} from '../../../shared/components/grid.js';
import type { Found, GridPage, Source } from './source.js';

/** The window moves when fewer rows than this would be left beyond the view. The page would ask at that point. */
const RESERVE = 7;

/** How things stood when a load began. */
export interface Standing<Row> {
  range: GridRange;
  total: number;
  rows: ReadonlyMap<GridKey, Found<Row>>;
  place: GridPlace;
  /** Rows to keep if that costs no fetch, since a press on one may be under way. */
  recent: readonly GridKey[];
  /** Where the view is about to jump. It then follows nothing. */
  target: { rearranged: boolean } | undefined;
}

export interface Reading<Row> extends GridPage<Row> {
  range: GridRange;
  /** How far the rows in view have moved. */
  shift: number;
  /** Where the user's rows are now, as far as they were found. */
  found: ReadonlyMap<GridKey, Found<Row>>;
}

export function keysInView<Row>({
  rows,
  place: { top, size },
}: Pick<Standing<Row>, 'rows' | 'place'>): GridKey[] {
  return [...rows].flatMap(([key, { index }]) => (index >= top && index < top + size ? [key] : []));
}

export async function follow<Row>(
  source: Source<Row>,
  before: Standing<Row>,
  keyOf: (row: Row) => GridKey,
  signal: AbortSignal,
): Promise<Reading<Row>> {
  const { place, rows } = before;
  let { range } = before;
  let page = await source.read(range, signal);
  const found = new Map(page.rows.map((row, at) => [keyOf(row), { row, index: range.offset + at }]));
  const anchors = place.scrolled && !before.target ? keysInView(before) : [];
  const isMissing = (key: GridKey): boolean => rows.has(key) && !found.has(key);

  const growth = page.total - before.total;
  const isInRange = (key: GridKey): boolean => {
    const at = rows.get(key)!.index - range.offset;
    return at >= 0 && at < range.limit;
  };
  // The commonest reason, and one that is not worth a search.
  const left = [...rows.keys()].filter((key) => isInRange(key) && isMissing(key)).length;
  const wereDeleted = left <= -growth && left < range.limit / 4;
  const lost = [
    ...(anchors.every(isMissing) ? anchors : []),
    ...place.marks.filter((key) => isMissing(key) && !(wereDeleted && isInRange(key))),
  ];
  if (page.rows.length < page.total) {
    const keys = new Set(
      source.existing ? [...place.marks, ...anchors, ...before.recent].filter(isMissing) : lost,
    );
    const indexes = lost.map((key) => rows.get(key)!.index);
    // After a new sort they may be anywhere, and the user is waiting. One guess will do: that it was reversed.
    const near = before.target?.rearranged
      ? indexes.slice(0, 1).map((index) => page.total - 1 - index)
      : [...indexes.flatMap((index) => [index + growth, index]), 0, page.total];
    const places = near.map((index) => Math.max(0, Math.min(index, page.total - 1)));
    for (const [key, at] of await source.find(keys, places, signal)) found.set(key, at);
  }

  const shift = commonShift(
    anchors.flatMap((key) => (found.has(key) ? found.get(key)!.index - rows.get(key)!.index : [])),
  );
  const start = Math.max(0, place.top + shift - RESERVE);
  const end = Math.min(page.total, place.top + shift + place.size + RESERVE);
  if (shift && (start < range.offset || end > range.offset + range.limit)) {
    const margin = Math.floor(Math.max(0, range.limit - place.size) / 2);
    range = { offset: Math.max(0, place.top + shift - margin), limit: range.limit };
    page = await source.read(range, signal);
  }
  return { ...page, range, shift, found };
}
