import { focusedElement } from '../../dom/caret.js';

interface Place {
  /** Of the cell's component. It names the row and the column, in a rebuilt UI too. */
  slot: string;
  /** Which of the cell's elements. */
  index: number;
  tag: string;
  selection: [from: number | null, to: number | null];
}

/** Where in a cell the user was typing, so that they can go on when a row that was taken away is back. */
export class TypingPlace {
  readonly #grid: Element;
  #place: Place | undefined;

  constructor(grid: Element) {
    this.#grid = grid;
    for (const type of ['input', 'keyup', 'pointerup'])
      grid.addEventListener(type, () => this.#read() && this.note());
  }

  /** The user has put the focus where it is. */
  note(): void {
    this.#place = this.#read();
  }

  /** Gives the focus back, if that place is there again. */
  resume(): void {
    const place = this.#place;
    const field = place && this.#elementsIn(place.slot)[place.index];
    if (!place || field?.localName !== place.tag) return;
    field.focus({ preventScroll: true });
    if (this.#read()) (focusedElement() as HTMLInputElement).setSelectionRange(...place.selection);
  }

  #read(): Place | undefined {
    const input = focusedElement() as HTMLInputElement | null;
    const cell = this.#grid.querySelector(':scope > :focus-within');
    const field = (this.#grid.getRootNode() as Document).activeElement as HTMLElement;
    if (!cell || typeof input?.selectionStart !== 'number') return undefined;
    const { slot } = cell;
    const index = this.#elementsIn(slot).indexOf(field);
    return { slot, index, tag: field.localName, selection: [input.selectionStart, input.selectionEnd] };
  }

  #elementsIn(slot: string): HTMLElement[] {
    const cell = [...this.#grid.children].find((child) => child.slot === slot);
    return (cell ? [cell, ...cell.querySelectorAll('*')] : []) as HTMLElement[];
  }
}
