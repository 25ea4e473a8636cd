import type { GridHeader } from '../../../shared/components/grid.js';
import { UsageError } from '../../base/errors.js';
import { internalsOf } from '../../model/internals.js';
import type { ComponentLike } from '../../model/ui.js';
import { notPromise } from './not-promise.js';

interface ColumnOptions<Row> {
  /** Default: the key. */
  caption?: string;
  /** The cell's text. Default: the row's property of that key. */
  text?: (row: Row) => string;
  /** Makes the cell's component, when the row comes near the viewport. With none, the cell has its text. */
  component?: (row: Row) => ComponentLike | undefined;
  sortable?: boolean;
  /** Orders the rows of an array, ascending. Default: by the property of that key, or else by the text. */
  compare?: (a: Row, b: Row) => number;
  /** A CSS length, which is the least if the column grows. Default: `6em`. */
  width?: string;
  /** Its share of the spare room. Default: 0 with a `width`, and 1 without. */
  grow?: number;
  align?: GridHeader['align'];
  /** Drops the column while the grid is narrower than this many pixels. */
  hideBelow?: number;
}

/** A column whose `key` is no property of the row must say what it shows. */
export type GridColumn<Row> = ColumnOptions<Row> &
  (
    | { key: keyof Row & string }
    | ({ key: string } & Required<Pick<ColumnOptions<Row>, 'text'>>)
    | ({ key: string } & Required<Pick<ColumnOptions<Row>, 'component'>>)
  );

export function toHeaders<Row>(columns: readonly GridColumn<Row>[]): GridHeader[] {
  if (!Array.isArray(columns)) throw new UsageError('<lt-grid> columns: it must be an array of { key }.');
  const keys = new Set<string>();
  return columns.map((column: GridColumn<Row>) => {
    const { key, caption = key, sortable = false, width, align = 'start', hideBelow = 0 } = column;
    if (typeof key !== 'string' || keys.has(key))
      throw new UsageError(`<lt-grid> columns: the key "${key}" is missing or repeated. Give each its own.`);
    if (width !== undefined && (typeof width !== 'string' || /^[\d.]+(fr)?$|^auto$/.test(width)))
      throw new UsageError(
        `<lt-grid> column "${key}": width must be a length, as "8em". For a share, use grow.`,
      );
    keys.add(key);
    const grow = column.grow ?? (width ? 0 : 1);
    return { key, caption, sortable, width: width || '6em', grow, align, hideBelow };
  });
}

export function componentOf<Row>(column: GridColumn<Row>, row: Row): ComponentLike | undefined {
  const component = notPromise(column.component?.(row), 'component');
  if (component && !internalsOf(component as unknown))
    throw new UsageError(
      `<lt-grid> column "${column.key}": component() must return one. For text, use text().`,
    );
  return component || undefined;
}

export function textOf<Row>(column: GridColumn<Row>, row: Row): string {
  const value = column.text ? notPromise(column.text(row), 'text') : row[column.key as keyof Row];
  return toText(value);
}

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return value.toJSON() ?? '';
  // Some parsers and drivers make objects with no prototype, which `String` throws at.
  return value == null || !('toString' in Object(value)) ? '' : String(value);
}
