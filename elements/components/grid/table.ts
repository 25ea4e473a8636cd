/** The markup of the header and the rows. */

import { html, nothing, type TemplateResult } from 'lit';
import { cellSlot, type GridHeader, type GridRow, type GridSort } from '../../../shared/components/grid.js';
import { word } from '../../page/words.js';

/** A column that shows, with the place of its cell in a row. */
export type Column = GridHeader & { at: number };

export interface Line {
  host: Element;
  columns: Column[];
  /** The column that is the tab stop, if this row has it. */
  active: number | undefined;
  checkable: boolean;
}

const arrows = {
  none: 'M3.5 4.5 6 2l2.5 2.5M3.5 7.5 6 10l2.5-2.5',
  ascending: 'M6 10.5v-9M2.5 5 6 1.5 9.5 5',
  descending: 'M6 1.5v9M2.5 7 6 10.5 9.5 7',
};

const icon = (path: string): TemplateResult =>
  html`<svg viewBox="0 0 12 12" aria-hidden="true"><path d=${path}></path></svg>`;

const check = html`<span class="check" part="check">${icon('m2.5 6.5 2.5 2.5 4.5-5.5')}</span>`;

/** The custom properties that lay the columns out. */
export function trackStyle(columns: Column[]): string {
  const tracks = columns.map(({ width, grow }) => (grow ? `minmax(${width}, ${grow}fr)` : width));
  // Paper does not scroll sideways, so there each gives up what it must.
  const fitted = columns.map(({ width, grow }) =>
    grow ? `minmax(min(${width}, 100% / ${columns.length}), ${grow}fr)` : `minmax(0, ${width})`,
  );
  return `--tracks: ${tracks.join(' ')}; --paper-tracks: ${fitted.join(' ')}; --least-width: calc(${columns.map(({ width }) => width).join(' + ')})`;
}

/** Gives text that is cut short a tooltip. Only the pointer's own is measured. */
export function showCutText({ target }: PointerEvent): void {
  if (!(target instanceof HTMLElement) || !target.matches('[data-column] > .text')) return;
  target.title = target.scrollWidth > target.clientWidth ? target.textContent : '';
}

export function renderHeader({ columns, active, checkable }: Line, sort: GridSort | null): TemplateResult {
  return html`<div role="row" part="header-row" aria-rowindex="1">
    ${columns.map(({ key, caption, sortable, align }, column) => {
      const direction = sort?.column === key ? sort.direction : undefined;
      return html`<div
        role="columnheader"
        part="header-cell"
        class="${align} ${sortable ? 'sortable' : ''}"
        data-column=${column}
        tabindex=${column === active ? 0 : -1}
        aria-sort=${direction ?? nothing}
      >
        ${checkable && !column ? check : nothing}<span class="text">${caption}</span>
        ${sortable ? icon(arrows[direction ?? 'none']) : nothing}
      </div>`;
    })}
  </div>`;
}

/** @param row Missing until it has loaded. */
export function renderCells(
  { host, columns, active, checkable }: Line,
  row: GridRow | undefined,
): TemplateResult[] {
  const content = ({ key, at }: Column, column: number): TemplateResult => {
    if (!row) {
      const label = column === active ? word(host, 'gridLoading', 'Loading…') : undefined;
      return html`<span
        class="placeholder"
        role=${label ? 'img' : nothing}
        aria-label=${label ?? nothing}
      ></span>`;
    }
    const text = row.cells[at];
    // A slot with a negative tabindex takes what is in it out of the tab order.
    if (text === null) return html`<slot name=${cellSlot(row.key, key)} tabindex="-1"></slot>`;
    return html`<span class="text">${text}</span>`;
  };
  return columns.map(
    (header, column) =>
      html`<div
        role="gridcell"
        part="cell"
        class=${header.align}
        data-column=${column}
        tabindex=${column === active ? 0 : -1}
      >
        ${checkable && !column ? check : nothing}${content(header, column)}
      </div>`,
  );
}
