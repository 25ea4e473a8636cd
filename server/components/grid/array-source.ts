import type { GridKey, GridSort } from '../../../shared/components/grid.js';
import { UsageError } from '../../base/errors.js';
import { notPromise } from './not-promise.js';
import { textOf, type GridColumn } from './columns.js';
import { commonNotation, notationOf, type Notation } from './numerals.js';
import { compareRanks, rankOf, sortInSteps, type Rank } from './order.js';
import { Sliced, type Steps } from './slices.js';
import type { Found, Source } from './source.js';
import { fold, wordsOf } from './text-filter.js';

export type GridMatcher<Row, Filter = string> = (row: Row, filter: Filter) => boolean;

export interface Arrangement<Row, Filter> {
  columns: readonly GridColumn<Row>[];
  sort: GridSort | null;
  filter: Filter | undefined;
  matches: GridMatcher<Row, Filter> | undefined;
}

/** Answers queries from an array. It filters and sorts once, so make another when any of that changes. */
export function arraySource<Row, Filter>(
  all: readonly Row[],
  arrangement: Arrangement<Row, Filter>,
  keyOf: (row: Row) => GridKey,
): Source<Row> {
  const view = new Sliced(arrange(all, arrangement));
  return {
    madeAt: performance.now(),
    async read({ offset, limit }, signal) {
      const rows = await view.result(signal);
      return { rows: rows.slice(offset, offset + limit), total: rows.length };
    },
    find: async (keys, _near, signal) =>
      new Sliced(scan(await view.result(signal), keys, keyOf)).result(signal),
    existing: (keys, signal) => new Sliced(scan(all, keys, keyOf)).result(signal),
  };
}

// Each of these works on a copy, as the application may change its array between two steps.

function* arrange<Row, Filter>(
  all: readonly Row[],
  arrangement: Arrangement<Row, Filter>,
): Steps<readonly Row[]> {
  const { columns, sort, filter, matches } = arrangement;
  let rows = all;
  if (filter !== undefined && filter !== '') {
    const passes = matches
      ? (row: Row) => notPromise(matches(row, filter), 'matches')
      : yield* containing(filter, columns);
    const passing: Row[] = [];
    for (const row of all.slice()) {
      if (passes(row)) passing.push(row);
      yield;
    }
    rows = passing;
  }
  return sort ? yield* sorted(rows.slice(), sort, columns) : rows;
}

function* scan<Row>(
  rows: readonly Row[],
  keys: ReadonlySet<GridKey>,
  keyOf: (row: Row) => GridKey,
): Steps<Map<GridKey, Found<Row>>> {
  const found = new Map<GridKey, Found<Row>>();
  const copy = keys.size ? rows.slice() : [];
  for (let index = 0; index < copy.length && found.size < keys.size; index++) {
    const row = copy[index]!;
    const key = keyOf(row);
    if (keys.has(key)) found.set(key, { row, index });
    if (index % 16 === 15) yield;
  }
  return found;
}

/** Each word must be somewhere in the row's texts. What the grid does not show cannot be probed for. */
function* containing<Row>(
  filter: unknown,
  columns: readonly GridColumn<Row>[],
): Steps<(row: Row) => boolean> {
  if (typeof filter !== 'string')
    throw new UsageError('<lt-grid> filter: it is no string. Give the grid matches(row, filter).');
  const words = yield* wordsOf(filter);
  const searched = columns.filter((column) => column.text || !column.component);
  return (row) => {
    const text = searched.map((column) => fold(textOf(column, row))).join('\n');
    return words.every((word) => text.includes(word));
  };
}

function* sorted<Row>(rows: Row[], sort: GridSort, columns: readonly GridColumn<Row>[]): Steps<Row[]> {
  const column = columns.find(({ key }) => key === sort.column)!;
  const sign = sort.direction === 'ascending' ? 1 : -1;
  const { compare } = column;
  if (compare) return yield* sortInSteps(rows, (a, b) => sign * Number(notPromise(compare(a, b), 'compare')));

  const values: unknown[] = [];
  const notations = new Set<Notation | undefined>();
  for (const row of rows) {
    const value =
      column.key in Object(row) ? row[column.key as keyof Row] : notPromise(column.text?.(row), 'text');
    values.push(value);
    notations.add(notationOf(value));
    yield;
  }
  const notation = commonNotation(notations);
  const ranked: { row: Row; rank: Rank }[] = [];
  for (const [at, row] of rows.entries()) {
    ranked.push({ row, rank: rankOf(values[at], notation, () => textOf(column, row)) });
    yield;
  }
  return (yield* sortInSteps(ranked, (a, b) => compareRanks(a.rank, b.rank, sign))).map(({ row }) => row);
}
