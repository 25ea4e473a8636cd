import { html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { grid, MAX_WINDOW, type GridPlace, type GridSort } from '../../../shared/components/grid.js';
import type { LiitinError } from '../../../shared/values/error.js';
import { Connector } from '../../model/connector.js';
import { followWords, word } from '../../page/words.js';
import { frameStyles, renderCaption, renderMessages } from '../../parts/frame.js';
import { Cursor } from './cursor.js';
import { Picker } from './picker.js';
import { Press } from './press.js';
import { RowElements } from './row-elements.js';
import { RowRequests } from './row-requests.js';
import { Rows } from './rows.js';
import { gridStyles } from './styles.js';
import { renderCells, renderHeader, showCutText, trackStyle, type Column, type Line } from './table.js';
import { Viewport } from './viewport.js';

declare module '../../page/words.js' {
  interface WordTable {
    gridLoading: string;
    gridEmpty: string;
    gridFailed: string;
    gridRetry: string;
  }
}

/** Rows rendered beyond the viewport on both sides, since scrolling runs ahead of scripts. */
const OVERSCAN = 6;

/**
 * A table of any number of rows, of which only those near the viewport are in the page.
 *
 * @slot empty - Shown when there are no rows, in place of `emptyText`.
 * @csspart caption
 * @csspart frame - The box around the table.
 * @csspart header - Stays in place while the rows scroll.
 * @csspart header-row
 * @csspart header-cell
 * @csspart row - Any row but the header's.
 * @csspart selected-row
 * @csspart cell
 * @csspart check - The box that marks a row, where several can be selected.
 * @csspart notice - Says that the grid is loading, is empty or has failed.
 * @csspart retry - The button that loads the rows again after a failure.
 * @csspart description
 * @csspart error
 * @cssprop --lt-grid-row-height - The height of every row.
 * @cssprop --lt-grid-header-background - It must be opaque, as rows scroll beneath it.
 */
export class GridElement extends Connector(grid) {
  static override styles: CSSResultGroup = [frameStyles, gridStyles];

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'aria-label'];
  }

  readonly #viewport: Viewport = new Viewport(this, () => this.#requests.moved());
  readonly #requests = new RowRequests(
    this.#viewport,
    (request) => this.server.show(request),
    () => this.requestUpdate(),
  );
  readonly #rows = new Rows();
  readonly #rowElements = new RowElements();
  readonly #picker: Picker = new Picker(this, this.#rows);
  readonly #cursor: Cursor = new Cursor(this, this.#viewport, this.#picker, {
    columns: () => this.#columns.length,
    sort: (column) => this.#cycleSort(this.#columns[column]!),
    activate: (index) => {
      const row = this.#rows.at(index);
      if (row) void this.server.activate(row.key);
    },
    render: () => {
      this.requestUpdate();
      this.performUpdate();
    },
  });

  readonly #press: Press = new Press(this, this.#rows, (cell) => {
    this.#cursor.focus(cell);
    void this.server.activate(this.#rows.at(cell.row)!.key);
  });

  /** The server component that was last shown, and the last of its jumps that was made. */
  #instance = '';
  #jumped = 0;
  /** The sort that a rebuilt UI is to have. */
  #sort: GridSort | null = null;
  /** While a rebuilt UI is being put back, the element holds on to its place and its selection. */
  #restoring = false;

  constructor() {
    super();
    followWords(this);
    this.registerRpc({ focus: () => this.focus() });
  }

  override attributeChangedCallback(name: string, previous: string | null, value: string | null): void {
    super.attributeChangedCallback(name, previous, value);
    if (name === 'aria-label') this.requestUpdate();
  }

  /** Focuses the cell that last had focus. */
  override focus(): void {
    this.#cursor.focus();
  }

  override render(): TemplateResult {
    const viewport = this.#viewport;
    const cursor = this.#cursor;
    const columns = this.#columns;
    const checkable = this.selectionMode === 'multiple';

    return html`${renderCaption(this)}
      <div id="frame" part="frame" class=${this.status} ?inert=${this.disabled}>
        <div id="gauge"></div>
        <div
          id="scroller"
          class=${this.#picker.isEnabled ? 'selectable' : ''}
          role=${columns.length ? 'grid' : nothing}
          aria-labelledby=${this.caption && columns.length ? 'caption' : nothing}
          aria-label=${(!this.caption && columns.length && this.ariaLabel) || nothing}
          aria-describedby="description error"
          aria-rowcount=${columns.length ? viewport.total + 1 : nothing}
          aria-multiselectable=${(checkable && columns.length > 0) || nothing}
          aria-busy=${this.#isLoading}
          tabindex="-1"
          .style=${trackStyle(columns)}
          @scroll=${viewport.onScroll}
          @pointerdown=${this.#press.onPointerDown}
          @keydown=${cursor.onKeyDown}
          @click=${cursor.onClick}
          @dblclick=${cursor.onClick}
          @focusin=${cursor.onFocusIn}
          @focusout=${cursor.onFocusOut}
          @slotchange=${cursor.keepFocus}
          @pointerover=${showCutText}
        >
          <div id="head" part="header">
            ${columns.length ? renderHeader(this.#line(-1), this.sortedBy) : nothing}
          </div>
          <div id="body" .style=${`height: ${viewport.bodyHeight}px`}></div>
        </div>
        ${this.#renderNotice()}
      </div>
      ${renderMessages(this)}`;
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (this.instance && this.instance !== this.#instance) {
      // An element that is pointed at another name has no component for a while. In a rebuild it never lacks one.
      if (changed.get('instance')) this.#restore();
      else {
        this.#viewport.moveTo(0);
        this.#cursor.jump(0);
        this.#picker.follow((index) => ({ index, found: false }), true);
      }
      this.#instance = this.instance;
      this.#jumped = 0;
      this.#requests.forget();
    }
    if (this.#restoring || (this.hidden && !this.instance)) return;

    // Under a pressed pointer no row moves. The texts of the old columns would not fit new ones, though.
    if (this.#press.isDown && this.loaded.rows.length) this.#rows.retext(this.loaded);
    else this.#takeRows();
    this.#sort = this.sortedBy;
    this.#picker.sync();
    if (changed.has('disabled') || changed.has('connectionStatus')) this.#requests.moved();
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const viewport = this.#viewport;
    const [start, end] = viewport.size ? viewport.span(OVERSCAN) : [0, 0];
    const indexes = Array.from({ length: end - start }, (_, at) => start + at);
    // The tab stop's row stays, just out of sight, so that scrolling never takes focus away.
    const { row: active } = this.#cursor.cell;
    if (active >= end) indexes.push(active);
    else if (active >= 0 && active < start) indexes.unshift(active);

    const columns = this.#columns;
    const views = indexes.map((index) => {
      const row = this.#rows.at(index);
      const top = viewport.topOf(Math.max(start - 1, Math.min(index, end)));
      const selected =
        row && (this.#picker.has(row.key) || (this.selectionMode === 'none' ? undefined : false));
      return { index, key: row?.key, top, selected, cells: renderCells(this.#line(index, columns), row) };
    });
    this.#rowElements.show(this.renderRoot.querySelector('#body')!, views, active);
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const mayAsk = this.connectionStatus === 'live' && !this.disabled && !this.hidden && !this.#restoring;
    if (mayAsk && this.#viewport.size) this.#requests.check(this.#rows.window, this.#place);
  }

  /** Shows the server's rows, and keeps the view, the cursor and the anchor with theirs. */
  #takeRows(): void {
    const viewport = this.#viewport;
    const cursor = this.#cursor;
    const isNews = this.#rows.window !== this.loaded;
    // The browser may have scrolled, and have yet to say so.
    if (isNews && this.hasUpdated) viewport.onScroll();
    const { position } = viewport;
    const [start, end] = viewport.span();
    const staysInSight = isNews && cursor.isEditing;
    const { move, shift } = this.#rows.take(this.loaded, start, end);
    // A rebuilt UI whose first load has failed does not know its total yet.
    if (this.total || this.status === 'ready') viewport.total = this.total;

    const jump = this.instance && this.#jumped !== this.jump.serial ? this.jump : undefined;
    const keepsRow = cursor.follow(move) && (!jump || jump.rearranged);
    this.#picker.follow(move, jump?.rearranged ?? false);
    if (jump) {
      this.#jumped = jump.serial;
      viewport.moveTo(jump.row);
      if (!keepsRow) cursor.jump(jump.row);
    } else if (shift && position > 0) viewport.moveTo(position + shift);
    if (staysInSight && keepsRow) viewport.reveal(cursor.cell.row);
  }

  get #place(): GridPlace | undefined {
    const { position, size } = this.#viewport;
    const { cell, isOwn } = this.#cursor;
    const keys = [isOwn ? this.#rows.at(cell.row)?.key : undefined, this.#picker.anchorKey];
    const marks = [...new Set(keys)].filter((key) => key !== undefined);
    const place = { top: Math.floor(position), size: Math.min(MAX_WINDOW, Math.ceil(size) + 1) };
    return this.loaded.outside && { ...place, scrolled: position > 0, marks };
  }

  #line(index: number, columns = this.#columns): Line {
    const { row, column } = this.#cursor.cell;
    const checkable = this.selectionMode === 'multiple';
    return { host: this, columns, checkable, active: index === row ? column : undefined };
  }

  /** The columns that there is room for. One always stays. */
  get #columns(): Column[] {
    const all = this.headers.map((header, at) => ({ ...header, at }));
    const fitting = all.filter(({ hideBelow }) => hideBelow <= (this.#viewport.width || Infinity));
    return fitting.length ? fitting : all.slice(0, 1);
  }

  get #isLoading(): boolean {
    const waits = !this.instance && ['connecting', 'offline'].includes(this.connectionStatus);
    return waits || this.status === 'loading' || this.#restoring;
  }

  #renderNotice(): TemplateResult {
    const failed = this.status === 'failed';
    const text = (): unknown => {
      if (failed) return this.failure || word(this, 'gridFailed', 'The rows could not be loaded.');
      if (this.#viewport.total) return nothing;
      // An empty grid that is refreshed would flicker between the two.
      if (this.#isLoading && (!this.loaded.limit || !this.loaded.outside))
        return word(this, 'gridLoading', 'Loading…');
      return html`<slot name="empty">${this.emptyText || word(this, 'gridEmpty', 'No rows to show')}</slot>`;
    };
    const retry = (): void => {
      // The button is about to go.
      this.#cursor.focus({ row: -1, column: 0 });
      void this.server.retry();
    };
    return html`<div id="notice" part="notice">
      <div role="status">${text()}</div>
      ${failed ? html`<button part="retry" type="button" @click=${retry}>${word(this, 'gridRetry', 'Try again')}</button>` : nothing}
    </div>`;
  }

  #cycleSort({ key: column, sortable }: Column): void {
    if (!sortable) return;
    const now = this.sortedBy?.column === column ? this.sortedBy.direction : undefined;
    void this.server.sort(
      now === 'descending' ? null : { column, direction: now ? 'descending' : 'ascending' },
    );
  }

  #restore(): void {
    this.#restoring = true;
    const done = (error?: LiitinError | void): void => {
      // That UI was lost too, and the next one will be put back in its turn.
      if (error?.code === 'outcome-unknown') return;
      this.#restoring = false;
      this.#jumped = this.jump.serial;
      this.#requests.moved();
      this.requestUpdate();
    };
    const place = { range: this.#requests.range, sort: this.#sort, selected: this.#picker.places };
    this.server.restore(place).then(done, done);
  }
}
