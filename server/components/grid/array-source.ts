import type { GridSort } from '../../../shared/components/grid.js';
import { UsageError } from '../../base/errors.js';
import { textOf, type GridColumn } from './columns.js';
import type { GridFetch, GridQuery } from './source.js';

export type GridMatcher<Row, Filter = string> = (row: Row, filter: Filter) => boolean;

/** Answers queries from an array. It filters and sorts once, so make another when any of that changes. */
export function arraySource<Row, Filter>(
  all: readonly Row[],
  columns: readonly GridColumn<Row>[],
  matches: GridMatcher<Row, Filter> | undefined,
): GridFetch<Row, Filter> {
  let view: readonly Row[] | undefined;
  const arrange = ({ sort, filter }: GridQuery<Filter>): readonly Row[] => {
    const rows =
      filter === undefined || filter === ''
        ? all
        : all.filter(matches ? (row) => matches(row, filter) : containing(filter, columns));
    return sort ? sorted(rows, sort, columns) : rows;
  };
  return (query) => {
    view ??= arrange(query);
    return { rows: view.slice(query.offset, query.offset + query.limit), total: view.length };
  };
}

/** Each word must be somewhere in the row's texts. What the grid does not show cannot be probed for. */
function containing<Row>(filter: unknown, columns: readonly GridColumn<Row>[]): (row: Row) => boolean {
  if (typeof filter !== 'string')
    throw new UsageError('<lt-grid> filter: it is no string. Give the grid matches(row, filter).');
  const words = filter.toLowerCase().split(/\s+/);
  const searched = columns.filter((column) => column.text || !column.component);
  return (row) => {
    const texts = searched.map((column) => textOf(column, row).toLowerCase());
    return words.every((word) => texts.some((text) => text.includes(word)));
  };
}

function sorted<Row>(rows: readonly Row[], sort: GridSort, columns: readonly GridColumn<Row>[]): Row[] {
  const column = columns.find(({ key }) => key === sort.column)!;
  const sign = sort.direction === 'ascending' ? 1 : -1;
  const { compare } = column;
  if (compare) return [...rows].sort((a, b) => sign * compare(a, b));

  const collator = new Intl.Collator(undefined, { numeric: true });
  const valueOf = (row: Row): unknown =>
    column.key in Object(row) ? row[column.key as keyof Row] : column.text?.(row);
  return rows
    .map((row) => ({ row, value: valueOf(row) ?? null }))
    .sort(({ value: a }, { value: b }) => {
      // Rows with no value come last, either way.
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      if (typeof a === 'string' || typeof b === 'string') return sign * collator.compare(`${a}`, `${b}`);
      return sign * (Number(a > b) - Number(a < b));
    })
    .map(({ row }) => row);
}
