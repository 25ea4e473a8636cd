import { cellSlot, type GridKey, type GridRow } from '../../../shared/components/grid.js';
import { UsageError } from '../../base/errors.js';
import { internalsOf } from '../../model/internals.js';
import type { AnyComponent } from '../../model/ui.js';
import { textOf, type GridColumn } from './columns.js';

interface CellContainer {
  add(...children: AnyComponent[]): unknown;
  remove(...children: AnyComponent[]): unknown;
}

/** The rows that the page has been offered, and the components in their cells. */
export class ShownRows<Row> {
  readonly #container: CellContainer;
  readonly #keyOf: (row: Row) => GridKey;
  #rows = new Map<GridKey, Row>();
  /** The window before this one: a click on it may have been on its way when the next was sent. */
  #before = new Map<GridKey, Row>();
  #cells = new Map<string, AnyComponent>();

  constructor(container: CellContainer, keyOf: (row: Row) => GridKey) {
    this.#container = container;
    this.#keyOf = keyOf;
  }

  get(key: GridKey): Row | undefined {
    return this.#rows.get(key) ?? this.#before.get(key);
  }

  /**
   * Replaces the rows, and returns what travels of them.
   *
   * @param anew The data may have changed, so nothing that was made of the old rows is kept.
   */
  show(rows: readonly Row[], columns: readonly GridColumn<Row>[], anew: boolean): GridRow[] {
    const byKey = new Map<GridKey, Row>();
    const cells = new Map<string, AnyComponent>();
    const shown = rows.map((row) => {
      const key = this.#keyOf(row);
      if (byKey.has(key))
        throw new UsageError(`<lt-grid> rowKey: two rows have the key "${key}". Use one that is unique.`);
      byKey.set(key, row);
      const toCell = (column: GridColumn<Row>): string | null => {
        const slot = cellSlot(key, column.key);
        const component = (!anew && this.#cells.get(slot)) || makeCell(column, row, slot);
        if (component) cells.set(slot, component);
        return component ? null : column.component && !column.text ? '' : textOf(column, row);
      };
      return { key, cells: columns.map(toCell) };
    });

    const container = this.#container;
    const isChild = (cell: AnyComponent): boolean => (cell.parent as unknown) === container;
    const staying = new Set(cells.values());
    container.remove(...[...this.#cells.values()].filter((cell) => !staying.has(cell) && isChild(cell)));
    this.#cells = cells;
    container.add(...[...staying].filter((cell) => !isChild(cell)));
    this.#before = anew ? new Map() : this.#rows;
    this.#rows = byKey;
    return shown;
  }
}

function makeCell<Row>(column: GridColumn<Row>, row: Row, slot: string): AnyComponent | undefined {
  const component = column.component?.(row) as AnyComponent | undefined;
  if (!component) return undefined;
  const internals = internalsOf(component as unknown);
  if (!internals)
    throw new UsageError(
      `<lt-grid> column "${column.key}": component() must return one. For text, use text().`,
    );
  internals.slot = slot;
  component.key ??= slot;
  return component;
}
