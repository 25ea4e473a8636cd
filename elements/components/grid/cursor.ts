import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { MAX_SELECT, type GridSelectionMode } from '../../../shared/components/grid.js';
import { focusedElement } from '../../dom/caret.js';
import { cellAfter, focusFirst, within, type Cell } from './keys.js';
import { controlAt, locate } from './locate.js';
import type { Picker } from './picker.js';
import type { Move } from './rows.js';
import { TypingPlace } from './typing-place.js';
import type { Viewport } from './viewport.js';

/** What a cursor needs of the grid. */
interface CursorHost extends Element, ReactiveControllerHost {
  readonly selectionMode: GridSelectionMode;
  readonly renderRoot: ParentNode;
}

export interface Actions {
  columns(): number;
  sort(column: number): void;
  activate(row: number): void;
  /** Renders at once. */
  render(): void;
}

/** The grid's one tab stop, and what keys and clicks do there. */
export class Cursor implements ReactiveController {
  cell: Cell = { row: -1, column: 0 };
  /** Whether it is the user who has put it there. */
  isOwn = false;

  readonly #host: CursorHost;
  readonly #viewport: Viewport;
  readonly #picker: Picker;
  readonly #actions: Actions;
  readonly #typing: TypingPlace;
  /** What has focus in the grid, even if it has since been removed. */
  #focused: HTMLElement | undefined;
  #refocusing = false;
  /** Whether its row has gone, so that it is on one that the user did not choose. */
  #isAdrift = false;

  constructor(host: CursorHost, viewport: Viewport, picker: Picker, actions: Actions) {
    this.#host = host;
    this.#viewport = viewport;
    this.#picker = picker;
    this.#actions = actions;
    this.#typing = new TypingPlace(host);
    host.addController(this);
  }

  hostUpdate(): void {
    this.cell = within(this.cell, this.#viewport.total, this.#actions.columns());
  }

  hostUpdated(): void {
    this.keepFocus();
  }

  /** Keeps focus in the grid when the row, column or component that had it is moved or goes. */
  readonly keepFocus = (): void => {
    const focused = this.#focused;
    if (!focused?.isConnected) this.#focused = undefined;
    if (focused && document.activeElement === document.body) {
      this.#refocusing = true;
      (focused.isConnected ? focused : this.#element)?.focus({ preventScroll: true });
      this.#refocusing = false;
    }
    if (this.#element?.matches(':focus')) this.#typing.resume();
  };

  /** Whether the user is entering something in a cell that is in sight, which must then stay so. */
  get isEditing(): boolean {
    const isInInput = this.#focused !== undefined && !!focusedElement()?.matches(':read-write, select');
    return isInInput && this.#isInSight(this.cell);
  }

  /** Stays with its row. @returns Whether that is still there, and has focus. */
  follow(move: Move): boolean {
    if (this.cell.row < 0) return false;
    const { index, found } = move(this.cell.row);
    this.cell = { ...this.cell, row: index };
    this.#isAdrift ||= !found;
    return found && this.#focused !== undefined;
  }

  /** Moves the tab stop to a row that the server has scrolled to. A user who is sorting stays in the header. */
  jump(row: number): void {
    if (this.cell.row >= 0 || (row && !this.#focused)) this.cell = { ...this.cell, row };
    this.isOwn = this.#focused !== undefined;
  }

  /** Scrolls to a cell, and focuses it. */
  focus(cell = this.cell): void {
    this.cell = cell;
    this.#isAdrift = false;
    if (cell.row >= 0) this.#viewport.reveal(cell.row);
    this.#actions.render();
    const element = this.#element;
    element?.focus({ preventScroll: true });
    element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  readonly onFocusIn = (event: FocusEvent): void => {
    const [cell] = locate(event, this.#host.renderRoot);
    this.#focused = event.composedPath()[0] as HTMLElement;
    if (!cell || this.#refocusing) return;
    this.#typing.note();
    this.isOwn = true;
    this.#isAdrift = false;
    // A row that is partly in view must not move away under the pointer.
    if (!this.#isInSight(cell) && this.#focused.matches(':focus-visible')) this.#viewport.reveal(cell.row);
    this.cell = cell;
    this.#host.requestUpdate();
  };

  readonly onFocusOut = (): void => {
    const left = this.#focused;
    // Chromium fires this for a move or a removal too, just before it.
    queueMicrotask(() => {
      if (left === this.#focused && left?.isConnected && !left.matches(':focus')) this.#focused = undefined;
    });
  };

  readonly onKeyDown = (event: KeyboardEvent): void => {
    const [cell, element] = locate(event, this.#host.renderRoot);
    if (!cell || !element || event.defaultPrevented || event.isComposing) return;
    if (event.composedPath()[0] === element) {
      if (this.#press(event, cell, element)) event.preventDefault();
    } else if (event.key === 'Escape' || event.key === 'F2') {
      event.preventDefault();
      this.focus(cell);
    }
  };

  readonly onClick = (event: MouseEvent): void => {
    const [cell, element] = locate(event, this.#host.renderRoot);
    if (!cell || controlAt(event, element!)) return;
    const { row, column } = cell;
    if (event.type === 'dblclick') {
      if (row >= 0) this.#actions.activate(row);
    } else if (row < 0) this.#actions.sort(column);
    else if (!this.#isMultiple) this.#picker.pick(row, event.ctrlKey || event.metaKey ? undefined : true);
    else if (event.shiftKey) this.#picker.extend(row);
    else this.#picker.pick(row);
  };

  get #isMultiple(): boolean {
    return this.#host.selectionMode === 'multiple';
  }

  get #element(): HTMLElement | null {
    return this.#host.renderRoot.querySelector('[data-column][tabindex="0"]');
  }

  #isInSight({ row }: Cell): boolean {
    const [start, end] = this.#viewport.span();
    return row < 0 || (row >= start && row < end);
  }

  /** @returns Whether the key was the grid's. */
  #press(event: KeyboardEvent, cell: Cell, element: HTMLElement): boolean {
    const { key, shiftKey } = event;
    const { row, column } = cell;
    const { total, size } = this.#viewport;
    const next = cellAfter(event, cell, {
      rows: total,
      columns: this.#actions.columns(),
      page: Math.max(1, Math.floor(size)),
      rightToLeft: getComputedStyle(element).direction === 'rtl',
    });
    const enter = (): boolean => focusFirst(element.querySelector('slot')?.assignedElements() ?? []);

    if (next) {
      if (shiftKey && this.#isMultiple && next.row !== row && Math.min(row, next.row) >= 0)
        this.#picker.extend(next.row, row);
      this.focus(next);
    } else if (key === 'a' && (event.ctrlKey || event.metaKey) && this.#isMultiple) {
      if (total && total <= MAX_SELECT) this.#picker.extend(total - 1, 0);
    } else if (key === 'F2') enter();
    else if (key !== 'Enter' && key !== ' ') return false;
    else if (row < 0) this.#actions.sort(column);
    else if (this.#isAdrift && !this.#isInSight(cell)) this.focus(cell);
    else if (key === ' ') {
      if (shiftKey && this.#isMultiple) this.#picker.extend(row);
      else this.#picker.pick(row);
    } else if (!enter()) {
      if (!this.#isMultiple) this.#picker.pick(row, true);
      this.#actions.activate(row);
    }
    return true;
  }
}
