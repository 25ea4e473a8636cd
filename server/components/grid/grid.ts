import { randomUUID } from 'node:crypto';
import { grid, type GridKey, type GridRange, type GridSort } from '../../../shared/components/grid.js';
import { LiitinError } from '../../../shared/values/error.js';
import { isDeliberate, quote, UsageError } from '../../base/errors.js';
import type { EventMap } from '../../model/connectable.js';
import { Container } from '../../model/container.js';
import { internalsOf } from '../../model/internals.js';
import { arraySource, type GridMatcher } from './array-source.js';
import { toHeaders, type GridColumn } from './columns.js';
import { findRows } from './find-rows.js';
import { LatestTask } from './latest-task.js';
import { keyReader, type GridOptions } from './options.js';
import { Selection, type GridSelectEvent } from './selection.js';
import { ShownRows } from './shown-rows.js';
import { readRange, type GridFetch, type GridPage } from './source.js';

/** Enough for most first screens, which then need no second round trip. */
const FIRST_WINDOW = 50;

export type GridEvents<Row> = EventMap<typeof grid> & {
  select: GridSelectEvent<Row>;
  /** A double click or Enter on a row. */
  activate: { row: Row };
  sort: { sort: GridSort | null; fromUser: boolean };
};

/**
 * A table of any number of rows, of which only those near the viewport are loaded.
 *
 * ```ts
 * const grid = new Grid<Customer>({
 *   rowKey: 'id',
 *   columns: [{ key: 'name', caption: 'Name', sortable: true }],
 *   fetch: ({ offset, limit, sort, filter, signal }) => customers.page(offset, limit, sort, filter, signal),
 * });
 * ```
 */
export class Grid<Row, Filter = string> extends Container(grid) {
  readonly #internals = internalsOf(this);
  readonly #fetch: GridFetch<Row, Filter> | undefined;
  readonly #matches: GridMatcher<Row, Filter> | undefined;
  readonly #shown: ShownRows<Row>;
  readonly #selection: Selection<Row>;
  readonly #loading = new LatestTask();
  #columns: readonly GridColumn<Row>[] = [];
  #rows: readonly Row[] = [];
  #filter: Filter | undefined;
  #source!: GridFetch<Row, Filter>;
  #range: GridRange = { offset: 0, limit: FIRST_WINDOW };
  /** Whether the data may have changed since the rows were shown. */
  #stale = true;
  /** The row to scroll to when the rows arrive. */
  #target: number | undefined;

  constructor(options: GridOptions<Row, Filter>) {
    const { rowKey, columns, rows, fetch, matches, sort = null, filter, ...state } = { ...options };
    super({ ...state, status: 'loading', instance: randomUUID() });
    const keyOf = keyReader<Row>(rowKey);
    this.#shown = new ShownRows(this, keyOf);
    this.#selection = new Selection(keyOf, (event) => {
      this.selectedKeys = this.#selection.keys;
      return this.#internals.fire('select', event);
    });
    this.#fetch = fetch;
    this.#matches = matches;
    this.#filter = filter;
    this.columns = columns;
    this.sort = sort;
    if (rows) this.rows = rows;

    this.on('attach', () => this.refresh());
    this.on('detach', () => {
      this.#loading.cancel();
      this.#selection.stopReading();
    });
    this.registerRpc({
      show: (range) => this.#load(range),
      retry: () => this.refresh(),
      sort: (sort) => {
        if (sort && !this.#canSort(sort))
          throw refused('sort', `${quote(sort.column)} is no sortable column`);
        return Promise.all([this.#sortBy(sort, true), this.#load()]);
      },
      select: ({ keys, selected }) => {
        this.#checkSelectable(keys.length);
        const rows = keys.map((key) => this.#offered('select', key));
        if (!selected) return this.#selection.remove(keys);
        return this.selectionMode === 'single'
          ? this.#selection.replace(rows, true)
          : this.#selection.add(rows);
      },
      selectRange: (range) => {
        this.#checkSelectable(Infinity);
        return this.#selection.addLater(async (signal) => (await this.#read(range, signal)).rows);
      },
      activate: (key) => this.#internals.fire('activate', { row: this.#offered('activate', key) }),
      restore: ({ range, sort, selected }) => {
        // The new UI may come from a version with other columns.
        const sorted = (!sort || this.#canSort(sort)) && this.#sortBy(sort, true);
        const reselects = !this.selectedKeys.length && selected.length <= this.#selectable;
        const find = (signal: AbortSignal): Promise<Row[]> =>
          findRows(selected, keyOf, (near) => this.#read(near, signal));
        this.#target = undefined;
        return Promise.all([sorted, reselects && this.#selection.addLater(find), this.#load(range)]);
      },
    });
  }

  get columns(): readonly GridColumn<Row>[] {
    return this.#columns;
  }

  set columns(columns: readonly GridColumn<Row>[]) {
    this.headers = toHeaders(columns);
    this.#columns = [...columns];
    // The old cells must not show under the new headers.
    this.loaded.rows = [];
    if (this.sortedBy && !this.#canSort(this.sortedBy)) this.sort = null;
    void this.refresh();
  }

  /** The array that the grid shows, unless it has a `fetch`. After changing it in place, call `refresh()`. */
  get rows(): readonly Row[] {
    return this.#rows;
  }

  set rows(rows: readonly Row[]) {
    if (this.#fetch || !Array.isArray(rows))
      throw new UsageError('<lt-grid> rows: it must be an array, on a grid that has no fetch.');
    this.#rows = rows;
    void this.refresh();
  }

  /** Changing it goes back to the first row. */
  get sort(): GridSort | null {
    return this.sortedBy && { ...this.sortedBy };
  }

  set sort(sort: GridSort | null) {
    if (sort && !this.#canSort(sort))
      throw new UsageError(
        '<lt-grid> sort: give the key of a sortable column, and "ascending" or "descending".',
      );
    void this.#sortBy(sort, false);
  }

  /** Goes to `fetch` or `matches`, and never to the browser. Changing it goes back to the first row. */
  get filter(): Filter | undefined {
    return this.#filter;
  }

  set filter(filter: Filter | undefined) {
    // The same object may have other contents.
    if (filter === this.#filter && typeof filter !== 'object') return;
    this.#filter = filter;
    this.#rearrange();
  }

  /** The selected rows, each as it was last loaded. Rows are compared by key. */
  get selection(): readonly Row[] {
    return this.#selection.rows;
  }

  set selection(rows: readonly Row[]) {
    if (!Array.isArray(rows) || (rows.length > 1 && this.selectionMode !== 'multiple'))
      throw new UsageError(
        '<lt-grid> selection: give an array of rows. Several need selectionMode "multiple".',
      );
    void this.#selection.replace(rows, false);
  }

  /** Loads the rows again, and keeps the place and the selection. Resolves when they are in, or have failed. */
  refresh(): Promise<void> {
    this.#source = this.#fetch ?? arraySource(this.#rows, this.#columns, this.#matches);
    this.#stale = true;
    return this.#load();
  }

  /** Brings the row at `index` to the top, or as near as the last row allows. Resolves as `refresh()` does. */
  scrollToRow(index: number): Promise<void> {
    if (!Number.isSafeInteger(index) || index < 0)
      throw new UsageError(`<lt-grid> scrollToRow: ${index} is no index. Give a whole number from 0.`);
    const { limit } = this.#range;
    this.#target = index;
    return this.#load({ offset: Math.max(0, index - Math.floor(limit / 4)), limit });
  }

  /** As on any component, with the events `select`, `activate` and `sort`. */
  override on<E extends keyof GridEvents<Row>>(
    event: E,
    listener: (detail: GridEvents<Row>[E]) => unknown,
  ): () => void {
    if (['select', 'activate', 'sort'].includes(event)) return this.#internals.on(event, listener);
    return super.on(event as 'attach', listener as () => unknown);
  }

  #canSort({ column, direction }: GridSort): boolean {
    const isDirection = direction === 'ascending' || direction === 'descending';
    return isDirection && this.#columns.some(({ key, sortable }) => sortable && key === column);
  }

  #sortBy(sort: GridSort | null, fromUser: boolean): Promise<unknown> | undefined {
    if (sort?.column === this.sortedBy?.column && sort?.direction === this.sortedBy?.direction)
      return undefined;
    this.sortedBy = sort && { column: sort.column, direction: sort.direction };
    this.#rearrange();
    return this.#internals.fire('sort', { sort: this.sort, fromUser });
  }

  #rearrange(): void {
    this.#selection.stopReading();
    void this.refresh();
    void this.scrollToRow(0);
  }

  #read(range: GridRange, signal: AbortSignal): Promise<GridPage<Row>> {
    return readRange(this.#source, { ...range, sort: this.sort, filter: this.#filter, signal });
  }

  #load(range = this.#range): Promise<void> {
    this.#range = range;
    if (!this.ui) return Promise.resolve();
    this.status = 'loading';
    const loading = this.#loading.run(async (signal) => {
      try {
        const page = await this.#read(range, signal);
        if (!signal.aborted) this.#show(range, page);
      } catch (error) {
        if (!signal.aborted) this.#fail(range, error);
      }
    });
    // So that a page's `idle()` waits for the rows, whoever asked for them.
    return this.#internals.waitFor(loading);
  }

  #show(range: GridRange, { rows, total }: GridPage<Row>): void {
    const stale = this.#stale;
    this.#stale = false;
    Object.assign(this, { total, status: 'ready', failure: '' });
    this.#jump();
    this.loaded = { ...range, rows: this.#shown.show(rows, this.#columns, stale) };
    if (stale && !this.#fetch) this.#selection.retain(this.#rows);
    else this.#selection.renew(rows);
  }

  #fail(range: GridRange, error: unknown): void {
    Object.assign(this, { status: 'failed', failure: isDeliberate(error) ? error.message : '' });
    this.#jump();
    this.loaded = { ...range, rows: this.#shown.show([], this.#columns, true) };
    if (!isDeliberate(error)) this.#internals.report(error);
  }

  #jump(): void {
    if (this.#target !== undefined) this.jump = { serial: this.jump.serial + 1, row: this.#target };
    this.#target = undefined;
  }

  /** How many rows the user may select. */
  get #selectable(): number {
    return this.readOnly ? 0 : { none: 0, single: 1, multiple: Infinity }[this.selectionMode];
  }

  #checkSelectable(count: number): void {
    if (Math.max(count, 1) <= this.#selectable) return;
    throw refused(
      'select',
      this.readOnly ? 'it is read-only' : `its selectionMode is "${this.selectionMode}"`,
    );
  }

  #offered(call: string, key: GridKey): Row {
    const row = this.#shown.get(key) ?? this.#selection.get(key);
    if (row === undefined) throw refused(call, `the page was offered no row ${quote(String(key))}`);
    return row;
  }
}

function refused(call: string, problem: string): LiitinError {
  return new LiitinError('refused', `<lt-grid> ${call}: not run, as ${problem}.`);
}
