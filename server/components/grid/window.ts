import type { grid, GridKey, GridPlace, GridRange } from '../../../shared/components/grid.js';
import { isDeliberate } from '../../base/errors.js';
import type { Internals } from '../../model/internals.js';
import type { GridColumn } from './columns.js';
import { follow, keysInView, type Reading, type Standing } from './follow.js';
import { Loader } from './loader.js';
import type { Selection } from './selection.js';
import type { ShownRows } from './shown-rows.js';
import type { Found, Source } from './source.js';

/** Enough for most first screens, which then need no second round trip. */
const FIRST_WINDOW = 50;
/** A row that has moved out of the window while in view keeps its cells this long, for a press that is under way. */
const LINGER_MS = 3000;
const MAX_LINGERING = 100;
const NOWHERE: GridPlace = { top: 0, size: 0, scrolled: false, marks: [] };

/** What a window needs of the grid. */
export interface WindowHost<Row> extends Pick<
  typeof grid.state,
  'loaded' | 'total' | 'status' | 'failure' | 'jump' | 'selectionMode'
> {
  readonly columns: readonly GridColumn<Row>[];
}

export interface WindowParts<Row> {
  keyOf(row: Row): GridKey;
  shown: ShownRows<Row>;
  selection: Selection<Row>;
  internals: Internals;
}

/** The range of rows that the page has. It loads them, and keeps them where the user is. */
export class Window<Row> {
  source!: Source<Row>;
  range: GridRange = { offset: 0, limit: FIRST_WINDOW };
  /** As the page last told it. */
  place = NOWHERE;
  /** The row to scroll to when the rows arrive. */
  target: { row: number; rearranged: boolean } | undefined;
  readonly loader: Loader;

  readonly #host: WindowHost<Row>;
  readonly #parts: WindowParts<Row>;
  /** Where the rows that show came from. Another may have other data. */
  #shownSource: Source<Row> | undefined;
  /** When each of the rows that a change took out of view did leave. */
  readonly #lingering = new Map<GridKey, number>();
  /** Rows given to `renew`, which data that is older must not replace. */
  readonly #renewed = new Map<GridKey, { row: Row; at: number }>();

  constructor(host: WindowHost<Row>, parts: WindowParts<Row>) {
    this.#host = host;
    this.#parts = parts;
    this.loader = new Loader((signal) => this.#load(signal), parts.internals);
  }

  /** Shows one row's new data, with no load. */
  renew(row: Row): void {
    const { keyOf, shown, selection, internals } = this.#parts;
    const key = keyOf(row);
    if (this.loader.isBusy || this.source.existing) this.#renewed.set(key, { row, at: performance.now() });
    selection.renew(key, row);
    try {
      const cells = shown.renew(key, row, this.#host.columns)?.cells;
      const { rows, outside = [] } = this.#host.loaded;
      const sent = cells && [...rows, ...outside].find((other) => other.key === key);
      if (sent) cells.forEach((text, at) => (sent.cells[at] = text));
    } catch (error) {
      internals.report(error);
    }
  }

  async #load(signal: AbortSignal): Promise<() => void> {
    const { keyOf, shown, selection } = this.#parts;
    const { source, range, place, target } = this;
    const readAt = performance.now();
    const anew = source !== this.#shownSource;
    for (const [key, leftAt] of this.#lingering) if (readAt - leftAt > LINGER_MS) this.#lingering.delete(key);
    const inView = keysInView({ rows: shown.rows, place });
    const recent = anew ? [...inView, ...this.#lingering.keys()] : [];
    const before = { range, place, recent, rows: shown.rows, total: this.#host.total, target };
    // Those that show may be selected by the time that this ends.
    const selectable = this.#host.selectionMode === 'none' ? [] : shown.rows.keys();
    const selected = new Set(anew && source.existing ? [...selection.keys, ...selectable] : []);
    try {
      const reading: Reading<Row> = anew
        ? await follow(source, before, keyOf, signal)
        : { ...(await source.read(range, signal)), range, shift: 0, found: shown.rows };
      const existing = selected.size ? await source.existing!(selected, signal) : undefined;
      return () => {
        try {
          for (const [key, { row }] of existing ?? []) selection.renew(key, row);
          this.#show(source, before, reading, readAt);
          if (existing) selection.drop([...selected].filter((key) => !existing.has(key)));
        } catch (error) {
          this.#fail(range, error);
        }
      };
    } catch (error) {
      return () => this.#fail(range, error);
    }
  }

  #show(source: Source<Row>, before: Standing<Row>, reading: Reading<Row>, readAt: number): void {
    const host = this.#host;
    const { keyOf, shown, selection } = this.#parts;
    const { range, total, shift } = reading;
    const inside = reading.rows.map((row, at) => ({ row, index: range.offset + at }));
    const outside = this.#outside(before, reading);
    const rows = [...inside, ...outside];

    const dataAt = source.existing ? source.madeAt : readAt;
    for (const [key, { at }] of this.#renewed) if (at < dataAt) this.#renewed.delete(key);
    for (const [key, { row }] of this.#renewed) selection.renew(key, row);
    for (const found of rows) {
      const key = keyOf(found.row);
      found.row = this.#renewed.get(key)?.row ?? found.row;
      selection.renew(key, found.row);
    }

    this.range = range;
    // Unless the page has told a newer place, which comes with marks of its own.
    if (this.place.marks === before.place.marks)
      this.place = { ...this.place, top: before.place.top + shift };
    const sent = shown.show(rows, host.columns, source !== this.#shownSource, readAt);
    this.#shownSource = source;
    Object.assign(host, { total, status: this.loader.isBusy ? 'loading' : 'ready', failure: '' });
    if (this.target === before.target) this.#jump();
    host.loaded = {
      ...range,
      rows: sent.slice(0, inside.length),
      outside: sent.slice(inside.length).map((row, at) => ({ ...row, index: outside[at]!.index })),
    };
  }

  /** The rows beyond the new range that keep their cells. */
  #outside(before: Standing<Row>, { rows, found }: Reading<Row>): Found<Row>[] {
    const inside = new Set(rows.map(this.#parts.keyOf));
    const lingering = this.#lingering;
    for (const key of before.recent) if (!lingering.has(key)) lingering.set(key, performance.now());
    for (const key of lingering.keys())
      if (inside.has(key) || !found.has(key) || lingering.size > MAX_LINGERING) lingering.delete(key);
    return [...new Set([...this.place.marks, ...lingering.keys()])]
      .filter((key) => !inside.has(key) && found.has(key))
      .map((key) => ({ ...found.get(key)! }));
  }

  #fail(range: GridRange, error: unknown): void {
    const host = this.#host;
    const { shown, internals } = this.#parts;
    if (!isDeliberate(error)) internals.report(error);
    // The user may be typing in one of these, and the next load may well succeed.
    shown.keepOnly(this.place.marks, host.columns);
    const outside = [...host.loaded.rows, ...(host.loaded.outside ?? [])].flatMap(({ key, cells }) =>
      shown.rows.has(key) ? { key, cells: [...cells], index: shown.rows.get(key)!.index } : [],
    );
    this.#shownSource = undefined;
    Object.assign(host, { status: 'failed', failure: isDeliberate(error) ? error.message : '' });
    this.#jump();
    host.loaded = { ...range, rows: [], outside };
  }

  #jump(): void {
    const { target } = this;
    if (!target) return;
    this.target = undefined;
    this.#host.jump = { serial: this.#host.jump.serial + 1, ...target };
    this.place = { ...this.place, top: target.row, scrolled: target.row > 0 };
  }
}
