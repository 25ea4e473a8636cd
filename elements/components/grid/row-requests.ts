import { MAX_WINDOW, type GridPlace, type GridRange } from '../../../shared/components/grid.js';
import type { Viewport } from './viewport.js';

/** While the thumb is dragged, the server is asked no more often than this. */
const PAUSE_MS = 80;
/** The next rows are asked for when fewer than this are left beyond the viewport. */
const RESERVE = 6;

type Request = GridRange & { place?: GridPlace; stay?: boolean };

/** Decides when to ask the server for rows, and for which, and tells it where the user is. */
export class RowRequests {
  readonly #viewport: Viewport;
  readonly #send: (request: Request) => Promise<void>;
  readonly #recheck: () => void;
  #pending: GridRange | undefined;
  #pausing = false;
  /** One request for each move. Otherwise two elements that show one grid would take turns for ever. */
  #due = false;
  /** The place that the server was last told, as JSON. */
  #told = '';

  constructor(viewport: Viewport, send: (request: Request) => Promise<void>, recheck: () => void) {
    this.#viewport = viewport;
    this.#send = send;
    this.#recheck = recheck;
  }

  /** The rows in view, and at least a screen more on both sides if the limit allows. */
  get range(): GridRange {
    const { position, size } = this.#viewport;
    const limit = Math.min(MAX_WINDOW, Math.max(50, Math.ceil(size) * 3));
    return { offset: Math.max(0, Math.floor(position - Math.max(0, limit - size) / 2)), limit };
  }

  /** The viewport has moved, or changed its size. */
  moved(): void {
    this.#due = true;
  }

  /** Another component is shown, which has not been told the place. */
  forget(): void {
    this.#told = '';
  }

  /**
   * Asks, unless the rows that are here or on their way will do.
   *
   * @param place Missing if the server takes none.
   */
  check(loaded: GridRange, place: GridPlace | undefined): void {
    const [start, end] = this.#viewport.span(RESERVE);
    if (this.#pausing || start === end) return;
    const { offset, limit } = this.#pending ?? loaded;
    const asks = this.#due && (start < offset || end > offset + limit);
    const told = place ? JSON.stringify(place) : '';
    if (!asks && told === this.#told) return;

    const { range } = this;
    this.#told = told;
    if (asks) [this.#pending, this.#due] = [range, false];
    this.#pausing = true;
    setTimeout(() => {
      this.#pausing = false;
      this.#recheck();
    }, PAUSE_MS);
    // A failure to load comes as state. A call that was refused or lost is made again after the next move.
    const settle = (): void => {
      if (this.#pending === range) this.#pending = undefined;
      this.#recheck();
    };
    this.#send({ ...range, ...(place && { place, stay: !asks }) }).then(settle, settle);
  }
}
