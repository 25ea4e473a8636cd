import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { grid, type GridKey, type GridRange, type GridSort } from '../../../shared/components/grid.js';
import { LiitinError } from '../../../shared/values/error.js';
import { quote, UsageError } from '../../base/errors.js';
import type { EventMap } from '../../model/connectable.js';
import { Container } from '../../model/container.js';
import { internalsOf } from '../../model/internals.js';
import { Seats } from '../../parts/seat/seats.js';
import { arraySource, type GridMatcher } from './array-source.js';
import { toHeaders, type GridColumn } from './columns.js';
import { findBetween, findRows } from './find-rows.js';
import { keyReader, type GridOptions } from './options.js';
import { SelectedKeys } from './selected-keys.js';
import { Selection, type GridSelectEvent } from './selection.js';
import { ShownRows } from './shown-rows.js';
import { fetchSource, type GridFetch, type Source } from './source.js';
import { Window } from './window.js';

/** Calls of the page that wait for rows. */
const MAX_WAITING = 1000;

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
  readonly #cells = new Seats(this, () => void this.#reload(false));
  readonly #fetch: GridFetch<Row, Filter> | undefined;
  readonly #matches: GridMatcher<Row, Filter> | undefined;
  readonly #shown: ShownRows<Row>;
  readonly #selection: Selection<Row>;
  readonly #window: Window<Row>;
  readonly #keyOf: (row: Row) => GridKey;
  #columns: readonly GridColumn<Row>[] = [];
  #rows: readonly Row[] = [];
  #filter: Filter | undefined;
  #waiting = 0;

  constructor(options: GridOptions<Row, Filter>) {
    const { rowKey, columns, rows, fetch, matches, sort = null, filter, ...state } = { ...options };
    super({ ...state, status: 'loading', instance: randomUUID() });
    const keyOf = (this.#keyOf = keyReader<Row>(rowKey));
    const shown = (this.#shown = new ShownRows(this.#cells, keyOf));
    const selectedKeys = new SelectedKeys(this.#internals);
    const onSelect = (event: GridSelectEvent<Row>): Promise<void> | undefined => {
      selectedKeys.set(selection.keys);
      return this.#internals.fire('select', event);
    };
    const selection = (this.#selection = new Selection(keyOf, onSelect, this.#internals));
    this.#window = new Window(this, { keyOf, shown, selection, internals: this.#internals });
    this.#fetch = fetch;
    this.#matches = matches;
    this.#filter = filter;
    this.columns = columns;
    this.sort = sort;
    if (rows) this.rows = rows;

    this.on('attach', () => this.#reload(true));
    this.on('detach', () => {
      this.#window.loader.cancel();
      this.#selection.stopReading();
    });
    this.registerRpc({
      show: ({ offset, limit, place, stay }) => {
        if (place) this.#window.place = { ...place, marks: place.marks.filter((key) => shown.rows.has(key)) };
        return stay ? undefined : this.#await('show', () => this.#load({ offset, limit }));
      },
      retry: () => this.#await('retry', () => this.#reload(true)),
      sort: (sort) => {
        if (sort && !this.#canSort(sort))
          throw refused('sort', `${quote(sort.column)} is no sortable column`);
        return this.#await('sort', () => Promise.all([this.#sortBy(sort, true), this.#load()]));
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
        return this.#selectLater(Infinity, async (source, signal) => {
          const rows = await findBetween(range, keyOf, source, signal);
          if (!rows) throw refused('select', 'the rows of that range have changed');
          return rows;
        });
      },
      activate: (key) => this.#internals.fire('activate', { row: this.#offered('activate', key) }),
      restore: ({ range, sort, selected }) =>
        this.#await('restore', () => {
          // The new UI may come from a version with other columns.
          const sorted = (!sort || this.#canSort(sort)) && this.#sortBy(sort, true);
          const reselects =
            selected.length && !this.selectedKeys.length && selected.length <= this.#selectable;
          const find = (source: Source<Row>, signal: AbortSignal): Promise<Row[]> =>
            findRows(selected, keyOf, (near) => source.read(near, signal));
          this.#window.target = undefined;
          return Promise.all([
            sorted,
            reselects && this.#selectLater(selected.length, find),
            this.#load(range),
          ]);
        }),
    });
  }

  get columns(): readonly GridColumn<Row>[] {
    return this.#columns;
  }

  set columns(columns: readonly GridColumn<Row>[]) {
    const headers = toHeaders(columns);
    const keysOf = (list: readonly { key: string }[]): string[] => list.map(({ key }) => key);
    // The old cells must not show under other headers.
    if (!isDeepStrictEqual(keysOf(headers), keysOf(this.#columns))) {
      this.loaded.rows = [];
      if (this.loaded.outside) this.loaded.outside = [];
    }
    this.headers = headers;
    this.#columns = [...columns];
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
    const isCopy = filter !== this.#filter && isDeepStrictEqual(filter, this.#filter);
    this.#filter = filter;
    this.#rearrange(isCopy);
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
    this.#cells.noteRefresh();
    return this.#reload(false);
  }

  /** Shows one row's new data, with no load. It takes the place of the row with its key, and does not move. */
  refreshRow(row: Row): void {
    this.#cells.noteRefresh();
    this.#window.renew(row);
  }

  /** Brings the row at `index` to the top, or as near as the last row allows. Resolves as `refresh()` does. */
  scrollToRow(index: number): Promise<void> {
    if (!Number.isSafeInteger(index) || index < 0)
      throw new UsageError(`<lt-grid> scrollToRow: ${index} is no index. Give a whole number from 0.`);
    const { limit } = this.#window.range;
    this.#window.target = { row: index, rearranged: false };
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

  /** @param isSame Whether the load that is under way will give these rows too. */
  #rearrange(isSame = false): void {
    const window = this.#window;
    const replaces = !isSame || window.range.offset > 0;
    this.#selection.stopReading();
    if (replaces || !window.target) window.target = { row: 0, rearranged: true };
    if (replaces) window.range = { offset: 0, limit: window.range.limit };
    void this.#reload(replaces);
  }

  /** Loads data that may have changed. */
  #reload(replaces: boolean): Promise<void> {
    const query = { sort: this.sort, filter: this.#filter };
    this.#window.source = this.#fetch
      ? fetchSource(this.#fetch, query, this.#keyOf)
      : arraySource(this.#rows, { ...query, columns: this.#columns, matches: this.#matches }, this.#keyOf);
    return this.#load(this.#window.range, replaces);
  }

  #load(range: GridRange = this.#window.range, replaces = true): Promise<void> {
    this.#window.range = range;
    if (!this.ui) return Promise.resolve();
    // A grid that is empty says so all through a refresh, but not while it looks for other rows.
    if (!this.total && (replaces || this.status === 'failed')) this.loaded.limit = 0;
    this.status = 'loading';
    // So that a page's `idle()` waits for the rows, whoever asked for them.
    return this.#internals.waitFor(this.#window.loader.request(replaces));
  }

  #await(call: string, start: () => Promise<unknown>): Promise<unknown> {
    if (this.#waiting >= MAX_WAITING)
      throw new LiitinError(
        'rate-limited',
        `<lt-grid> ${call}: not run, as at most ${MAX_WAITING} calls can wait for rows.`,
      );
    const loading = start();
    this.#waiting++;
    return loading.finally(() => this.#waiting--);
  }

  /** @param count How many rows the selection mode must allow, before and after they are read. */
  async #selectLater(
    count: number,
    read: (source: Source<Row>, signal: AbortSignal) => Promise<readonly Row[]>,
  ): Promise<void> {
    const { source } = this.#window;
    await this.#selection.addLater(
      (signal) => read(source, signal),
      () => this.#checkSelectable(count),
    );
    // Some may have left the array meanwhile.
    if (source.existing && source !== this.#window.source) await this.#reload(false);
  }

  /** How many rows the user may select. */
  get #selectable(): number {
    return this.readOnly ? 0 : { none: 0, single: 1, multiple: Infinity }[this.selectionMode];
  }

  #checkSelectable(count: number): void {
    for (const flag of ['disabled', 'hidden'] as const)
      if (this.#internals.is(flag)) throw refused('select', `it is ${flag}`);
    if (Math.max(count, 1) <= this.#selectable) return;
    throw refused(
      'select',
      this.readOnly ? 'it is read-only' : `its selectionMode is "${this.selectionMode}"`,
    );
  }

  #offered(call: string, key: GridKey): Row {
    const row = this.#shown.get(key)?.row ?? this.#selection.get(key);
    if (row === undefined) throw refused(call, `the page was offered no row ${quote(String(key))}`);
    return row;
  }
}

function refused(call: string, problem: string): LiitinError {
  return new LiitinError('refused', `<lt-grid> ${call}: not run, as ${problem}.`);
}
