import type { CommonState } from '../../../shared/contract/common-state.js';
import type { GridKey, GridSelectionMode, GridSort } from '../../../shared/components/grid.js';
import { UsageError } from '../../base/errors.js';
import type { GridMatcher } from './array-source.js';
import { notPromise } from './not-promise.js';
import type { GridColumn } from './columns.js';
import type { GridFetch } from './source.js';

type KeyProperty<Row> = { [K in keyof Row]-?: Row[K] extends GridKey ? K : never }[keyof Row] & string;

export type GridOptions<Row, Filter = string> = Partial<CommonState> & {
  /** The property, or the function, that gives each row a string or a number of its own. It travels. */
  rowKey: KeyProperty<Row> | ((row: Row) => GridKey);
  columns: readonly GridColumn<Row>[];
  sort?: GridSort | null;
  filter?: Filter;
  selectionMode?: GridSelectionMode;
  /** Shown when there are no rows. */
  emptyText?: string;
  key?: string | number;
  slot?: string;
} & (
    | { rows?: readonly Row[]; matches?: GridMatcher<Row, Filter>; fetch?: never }
    | { fetch: GridFetch<Row, Filter>; rows?: never; matches?: never }
  );

/** Makes the function that reads a row's key, and checks it. */
export function keyReader<Row>(rowKey: GridOptions<Row>['rowKey']): (row: Row) => GridKey {
  if (typeof rowKey !== 'string' && typeof rowKey !== 'function')
    throw new UsageError("<lt-grid>: it has no rowKey. Name the rows' unique property, as in rowKey: 'id'.");
  return (row) => {
    const key: unknown = typeof rowKey === 'function' ? notPromise(rowKey(row), 'rowKey') : row?.[rowKey];
    if (typeof key === 'string' || Number.isFinite(key)) return key as GridKey;
    throw new UsageError(`<lt-grid> rowKey: a row's key is ${String(key)}. Give each a string or a number.`);
  };
}
