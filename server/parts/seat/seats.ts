import { internalsOf } from '../../model/internals.js';
import type { AnyComponent, ComponentLike } from '../../model/ui.js';
import type { SeatOwner } from './entries.js';
import { Seat, type SeatRecord } from './seat.js';

/** Unsaved input is kept for this many slots that are empty, with this many characters in all. */
const MAX_PARKED = 500;
const MAX_PARKED_SIZE = 1_000_000;

/**
 * A container's slots for components that are made anew whenever their records are read, as a grid's cells are.
 * Each takes over the elements of the one before, and with them focus, a press under way, unsaved input and
 * the events on their way.
 */
export class Seats {
  readonly #container: ComponentLike;
  readonly #owner: SeatOwner;
  readonly #seats = new Map<string, Seat>();
  /** Oldest first. */
  readonly #parked = new Map<string, { seat: Seat; size: number }>();
  #parkedSize = 0;
  #isRefreshing = false;

  /** @param reload Reads the records, and fills the slots again. It is called for data that had to wait for the user. */
  constructor(container: ComponentLike, reload: () => void) {
    this.#container = container;
    this.#owner = { reload, isReloading: () => this.#isRefreshing };
  }

  /** Those that are filled. */
  get slots(): string[] {
    return [...this.#seats.keys()];
  }

  has(slot: string): boolean {
    return this.#seats.has(slot);
  }

  /** Puts a component in the place of the one that is there. A slot must always show the same record. */
  fill(slot: string, component: ComponentLike, record: SeatRecord): void {
    const seat = this.#seats.get(slot) ?? this.#unpark(slot) ?? new Seat(this.#container, this.#owner);
    this.#seats.set(slot, seat);
    internalsOf(component).slot = slot;
    (component as AnyComponent).key ??= slot;
    seat.fill(component, record);
    // A handler that has awaited this goes on in the same turn.
    this.noteRefresh();
  }

  /** Removes the component. Its unsaved input waits for the next. */
  clear(slot: string): void {
    const seat = this.#seats.get(slot);
    if (!seat) return;
    this.#seats.delete(slot);
    seat.clear();
    const size = seat.unsavedSize;
    if (!size) return;
    this.#parked.set(slot, { seat, size });
    this.#parkedSize += size;
    for (const oldest of this.#parked.keys()) {
      if (this.#parked.size <= MAX_PARKED && this.#parkedSize <= MAX_PARKED_SIZE) break;
      this.#unpark(oldest);
    }
  }

  /** The application has asked for new data. Input that the handler which is running has taken is then saved. */
  noteRefresh(): void {
    if (!this.#isRefreshing) queueMicrotask(() => process.nextTick(() => (this.#isRefreshing = false)));
    this.#isRefreshing = true;
  }

  #unpark(slot: string): Seat | undefined {
    const parked = this.#parked.get(slot);
    this.#parked.delete(slot);
    this.#parkedSize -= parked?.size ?? 0;
    return parked?.seat;
  }
}
