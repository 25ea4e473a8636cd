/** Finds where in the grid an event happened. */

import type { Cell } from './keys.js';

/** What a click is meant for, when it is in a component cell. */
const CONTROLS = 'a[href], button, input, select, textarea, label, summary, [tabindex], [contenteditable]';

/** The cell, among those in `root`, and its element. */
export function locate(event: Event, root: ParentNode): [Cell, HTMLElement] | [] {
  const element = event
    .composedPath()
    .find(
      (node): node is HTMLElement =>
        node instanceof HTMLElement && 'column' in node.dataset && root.contains(node),
    );
  if (!element) return [];
  const row = Number(element.parentElement!.getAttribute('aria-rowindex')) - 2;
  return [{ row, column: Number(element.dataset.column) }, element];
}

/** The innermost control within that cell's element. */
export function controlAt(event: Event, cell: HTMLElement): HTMLElement | undefined {
  const path = event.composedPath();
  return path
    .slice(0, path.indexOf(cell))
    .find(
      (node): node is HTMLElement =>
        node instanceof Element && node.localName !== 'slot' && node.matches(CONTROLS),
    );
}
