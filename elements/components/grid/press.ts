import type { ReactiveElement } from 'lit';
import { unapplied } from '../../../shared/client/unapplied.js';
import type { GridKey } from '../../../shared/components/grid.js';
import { LiitinError } from '../../../shared/values/error.js';
import { dispatchError } from '../../page/report.js';
import type { Cell } from './keys.js';
import { controlAt, locate } from './locate.js';
import type { Rows } from './rows.js';

/** The rows stand still no longer than this. A native list that opens keeps the release to itself. */
const HOLD_MS = 2000;
/** A tap's click comes a little after the finger has lifted. */
const CLICK_MS = 300;
/** A pointer that has moved further than this many pixels may have been taken off the control on purpose. */
const SLIP = 6;

/** Sees that a click goes to the row and the control that were pressed, or else says that it did not. */
export class Press {
  /** While it is, the rows must not move. */
  isDown = false;

  readonly #host: ReactiveElement;
  readonly #rows: Rows;
  readonly #activate: (cell: Cell) => void;
  #listening: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The row of the page's last press, if that was on one of these. */
  #key: GridKey | undefined;

  /** @param activate Activates the row of a double click that has moved between the two clicks. */
  constructor(host: ReactiveElement, rows: Rows, activate: (cell: Cell) => void) {
    this.#host = host;
    this.#rows = rows;
    this.#activate = activate;
  }

  readonly onPointerDown = (down: PointerEvent): void => {
    const [cell, element] = locate(down, this.#host.renderRoot);
    if (down.button || !down.isPrimary) return;
    const previous = this.#key;
    const key = (this.#key = cell && this.#rows.at(cell.row)?.key);
    const forget = (next: Event): unknown =>
      next.composedPath().includes(this.#host) || (this.#key = undefined);
    addEventListener('pointerdown', forget, { capture: true, once: true });
    this.#listening?.abort();
    if (!cell || key === undefined) return this.#releaseIn(0);
    const control = controlAt(down, element!);
    const { signal } = (this.#listening = new AbortController());
    const on = <K extends keyof WindowEventMap>(
      type: K,
      listener: (event: WindowEventMap[K]) => void,
    ): void => addEventListener(type, listener, { capture: true, passive: type === 'wheel', signal });
    const isStill = ({ clientX, clientY }: MouseEvent): boolean =>
      Math.hypot(clientX - down.clientX, clientY - down.clientY) <= SLIP;
    const isStray = ({ detail }: MouseEvent): boolean => detail > 1 && previous !== key;
    this.isDown = true;
    this.#releaseIn(HOLD_MS);

    for (const type of ['pointercancel', 'wheel', 'keydown'] as const) on(type, () => this.#end(0));
    on('pointerup', (up) => {
      this.#end(CLICK_MS);
      if (control && !control.isConnected && isStill(up))
        this.#refuse('its control changed while it was pressed');
    });
    on('click', (click) => {
      // Not those that a label or a script makes.
      if (!click.isTrusted || !click.detail) return;
      this.#end(0);
      if (isStray(click)) {
        swallow(click);
        if (control) this.#refuse('it had come under the pointer since the click before it');
      } else if (
        control &&
        !click.composedPath().includes(control) &&
        isStill(click) &&
        !control.matches('label')
      ) {
        // What is beside it in the cell has pushed it away.
        swallow(click);
        if (control.isConnected) control.click();
      }
    });
    on('dblclick', (click) => {
      if (!isStray(click)) return;
      swallow(click);
      const row = this.#rows.indexes.get(previous!);
      if (control || previous === undefined) return;
      if (row === undefined) this.#refuse('its row went away between the two clicks');
      else this.#activate({ ...cell, row });
    });
  };

  /** The press is over, but for the events that follow within `ms`. */
  #end(ms: number): void {
    this.#releaseIn(ms, this.#listening);
  }

  #releaseIn(ms: number, listening?: AbortController): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      listening?.abort();
      this.isDown = false;
      this.#host.requestUpdate();
    }, ms);
  }

  #refuse(cause: string): void {
    const error = new LiitinError('refused', `<lt-grid> click: not run, as ${cause}.`);
    dispatchError(unapplied(error), this.#host);
  }
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}
