import { html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { grid, type GridRow, type GridSort } from '../../../shared/components/grid.js';
import type { LiitinError } from '../../../shared/values/error.js';
import { Connector } from '../../model/connector.js';
import { followWords, word } from '../../page/words.js';
import { frameStyles, renderCaption, renderMessages } from '../../parts/frame.js';
import { Cursor } from './cursor.js';
import { Picker } from './picker.js';
import { RowRequests } from './row-requests.js';
import { gridStyles } from './styles.js';
import { renderHeader, renderRow, showCutText, trackStyle, type Column, type Line } from './table.js';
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
    (range) => this.server.show(range),
    () => this.requestUpdate(),
  );
  readonly #picker: Picker = new Picker(this);
  readonly #cursor: Cursor = new Cursor(this, this.#viewport, this.#picker, {
    columns: () => this.#columns.length,
    sort: (column) => this.#cycleSort(this.#columns[column]!),
    activate: (index) => {
      const row = this.#rowAt(index);
      if (row) void this.server.activate(row.key);
    },
    render: () => {
      this.requestUpdate();
      this.performUpdate();
    },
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
    const line = (index: number): Line => {
      const active = index === cursor.cell.row ? cursor.cell.column : undefined;
      return { host: this, columns, checkable, active };
    };
    const [start, end] = viewport.size ? viewport.span(OVERSCAN) : [0, 0];
    const indexes = Array.from({ length: end - start }, (_, at) => start + at);
    // The tab stop's row stays, just out of sight, so that scrolling never takes focus away.
    const { row: active } = cursor.cell;
    if (active >= end) indexes.push(active);
    else if (active >= 0 && active < start) indexes.unshift(active);

    const renderAt = (index: number): TemplateResult => {
      const row = this.#rowAt(index);
      const top = viewport.topOf(Math.max(start - 1, Math.min(index, end)));
      const selected =
        row && (this.#picker.has(row.key) || (this.selectionMode === 'none' ? undefined : false));
      return renderRow(line(index), { index, top, row, selected });
    };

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
          @keydown=${cursor.onKeyDown}
          @click=${cursor.onClick}
          @dblclick=${cursor.onClick}
          @focusin=${cursor.onFocusIn}
          @focusout=${cursor.onFocusOut}
          @slotchange=${cursor.keepFocus}
          @pointerover=${showCutText}
        >
          <div id="head" part="header">
            ${columns.length ? renderHeader(line(-1), this.sortedBy) : nothing}
          </div>
          <div id="body" .style=${`height: ${viewport.bodyHeight}px`}>
            ${repeat(indexes, (index) => index, renderAt)}
          </div>
        </div>
        ${this.#renderNotice()}
      </div>
      ${renderMessages(this)}`;
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    const viewport = this.#viewport;
    if (this.instance && this.instance !== this.#instance) {
      // An element that is pointed at another name has no component for a while. In a rebuild it never lacks one.
      if (changed.get('instance')) this.#restore();
      else this.#jump(0);
      this.#instance = this.instance;
      this.#jumped = 0;
    }
    if (this.#restoring || (this.hidden && !this.instance)) return;

    // A rebuilt UI whose first load has failed does not know its total yet.
    if (this.total || this.status === 'ready') viewport.total = this.total;
    this.#sort = this.sortedBy;
    this.#picker.sync();
    if (this.instance && this.#jumped !== this.jump.serial) {
      this.#jumped = this.jump.serial;
      this.#jump(this.jump.row);
    }
    if (changed.has('disabled') || changed.has('connectionStatus')) this.#requests.moved();
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const mayAsk = this.connectionStatus === 'live' && !this.disabled && !this.hidden && !this.#restoring;
    if (mayAsk && this.#viewport.size) this.#requests.check(this.loaded);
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

  #rowAt(index: number): GridRow | undefined {
    return this.loaded.rows[index - this.loaded.offset];
  }

  #renderNotice(): TemplateResult {
    const failed = this.status === 'failed';
    const text = (): unknown => {
      if (failed) return this.failure || word(this, 'gridFailed', 'The rows could not be loaded.');
      if (this.#viewport.total) return nothing;
      if (this.#isLoading) return word(this, 'gridLoading', 'Loading…');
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

  #jump(row: number): void {
    this.#viewport.moveTo(row);
    this.#picker.dropAnchor();
    this.#cursor.follow(row);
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
