import { cellSlot, type GridKey, type GridRow } from '../../../shared/components/grid.js';
import { UsageError } from '../../base/errors.js';
import type { ComponentLike } from '../../model/ui.js';
import type { Seats } from '../../parts/seat/seats.js';
import { componentOf, textOf, type GridColumn } from './columns.js';
import type { Found } from './source.js';

/** A row whose components have been made, and have yet to be put in. */
interface Made<Row> extends Found<Row> {
  shown: GridRow;
  /** By slot. With none, the one that is there stays. */
  components: Map<string, ComponentLike | undefined>;
}

/** The rows that the page has been offered, and the components in their cells. */
export class ShownRows<Row> {
  readonly #cells: Seats;
  readonly #keyOf: (row: Row) => GridKey;
  #rows = new Map<GridKey, Found<Row>>();
  /** The window before this one: a click on it may have been on its way when the next was sent. */
  #before = new Map<GridKey, Found<Row>>();

  constructor(cells: Seats, keyOf: (row: Row) => GridKey) {
    this.#cells = cells;
    this.#keyOf = keyOf;
  }

  /** A new map at each `show`. */
  get rows(): ReadonlyMap<GridKey, Found<Row>> {
    return this.#rows;
  }

  get(key: GridKey): Found<Row> | undefined {
    return this.#rows.get(key) ?? this.#before.get(key);
  }

  /**
   * Replaces the rows, and returns what travels of them.
   *
   * @param anew The data may have changed, so every component is made again.
   * @param readAt When the reading of the rows began.
   */
  show(
    rows: readonly Found<Row>[],
    columns: readonly GridColumn<Row>[],
    anew: boolean,
    readAt: number,
  ): GridRow[] {
    const made = new Map<GridKey, Made<Row>>();
    for (const found of rows) {
      const key = this.#keyOf(found.row);
      if (made.has(key))
        throw new UsageError(`<lt-grid> rowKey: two rows have the key "${key}". Use one that is unique.`);
      made.set(key, this.#make(key, found, columns, anew));
    }

    const staying = new Set([...made.values()].flatMap(({ components }) => [...components.keys()]));
    for (const slot of this.#cells.slots) if (!staying.has(slot)) this.#cells.clear(slot);
    for (const one of made.values()) this.#put(one, readAt);
    this.#before = anew ? new Map() : this.#rows;
    this.#rows = new Map([...made].map(([key, { row, index }]) => [key, { row, index }]));
    return [...made.values()].map(({ shown }) => shown);
  }

  /** Shows one row again, if it is shown. */
  renew(key: GridKey, row: Row, columns: readonly GridColumn<Row>[]): GridRow | undefined {
    const found = this.get(key);
    if (found) found.row = row;
    if (!found || !this.#rows.has(key)) return undefined;
    const made = this.#make(key, found, columns, true);
    for (const slot of slotsOf(key, columns)) if (!made.components.has(slot)) this.#cells.clear(slot);
    this.#put(made, performance.now());
    return made.shown;
  }

  /** Drops all other rows. It runs none of the application's functions, one of which may just have failed. */
  keepOnly(keys: readonly GridKey[], columns: readonly GridColumn<Row>[]): void {
    const staying = new Set(keys.flatMap((key) => slotsOf(key, columns)));
    for (const slot of this.#cells.slots) if (!staying.has(slot)) this.#cells.clear(slot);
    this.#before = new Map();
    this.#rows = new Map([...this.#rows].filter(([key]) => keys.includes(key)));
  }

  #make(
    key: GridKey,
    { row, index }: Found<Row>,
    columns: readonly GridColumn<Row>[],
    anew: boolean,
  ): Made<Row> {
    const components: Made<Row>['components'] = new Map();
    const cells = columns.map((column) => {
      if (!column.component) return textOf(column, row);
      const slot = cellSlot(key, column.key);
      const stays = !anew && this.#cells.has(slot);
      const component = stays ? undefined : componentOf(column, row);
      if (!stays && !component) return column.text ? textOf(column, row) : '';
      components.set(slot, component);
      return null;
    });
    return { row, index, shown: { key, cells }, components };
  }

  #put({ row, shown, components }: Made<Row>, readAt: number): void {
    for (const [slot, component] of components)
      if (component) this.#cells.fill(slot, component, { id: shown.key, data: row, readAt });
  }
}

function slotsOf<Row>(key: GridKey, columns: readonly GridColumn<Row>[]): string[] {
  return columns.map((column) => cellSlot(key, column.key));
}
