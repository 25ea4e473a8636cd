import { render, type TemplateResult } from 'lit';
import type { GridKey } from '../../../shared/components/grid.js';

export interface RowView {
  index: number;
  /** Missing until it has loaded. */
  key: GridKey | undefined;
  top: number;
  selected: boolean | undefined;
  cells: TemplateResult[];
}

/**
 * Gives each row an element that stays with its key. Unlike Lit's `repeat`, it never moves the active row's,
 * which would close an open list in it, and take away focus or a composition.
 */
export class RowElements {
  #elements = new Map<string, HTMLElement>();

  show(body: Element, views: readonly RowView[], active: number): void {
    const before = this.#elements;
    this.#elements = new Map();
    const elements = views.map((view) => {
      const blank = `at ${view.index}`;
      const id = view.key === undefined ? blank : JSON.stringify(view.key);
      const former = before.has(id) ? id : blank;
      const element = before.get(former) ?? document.createElement('div');
      before.delete(former);
      this.#elements.set(id, element);
      draw(element, view);
      return element;
    });
    for (const element of before.values()) element.remove();

    const pin = Math.max(
      0,
      views.findIndex(({ index }) => index === active),
    );
    if (elements[pin] && !elements[pin].parentNode) body.prepend(elements[pin]);
    for (let at = pin - 1; at >= 0; at--)
      if (elements[at]!.nextSibling !== elements[at + 1]) elements[at + 1]!.before(elements[at]!);
    for (let at = pin + 1; at < elements.length; at++)
      if (elements[at]!.previousSibling !== elements[at - 1]) elements[at - 1]!.after(elements[at]!);
  }
}

function draw(element: HTMLElement, { index, top, selected, cells }: RowView): void {
  const attributes = {
    role: 'row',
    part: selected ? 'row selected-row' : 'row',
    'aria-rowindex': index + 2,
    'aria-selected': selected,
  };
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== `${value}`) element.setAttribute(name, `${value}`);
  }
  // Through the CSSOM, which a strict style-src allows.
  element.style.top = `${top}px`;
  render(cells, element);
}
