import type { GridKey } from '../../../shared/components/grid.js';
import { UsageError } from '../../base/errors.js';
import { internalsOf } from '../../model/internals.js';
import type { AnyComponent, ComponentLike } from '../../model/ui.js';
import type { SeatOwner } from '../../parts/seat/entries.js';
import { Seat } from '../../parts/seat/seat.js';
import { notPromise } from './callbacks.js';
import type { GridColumn } from './columns.js';

/** Unsaved input is kept for this many cells that are not loaded, with this many characters in all. */
const MAX_PARKED = 500;
const MAX_PARKED_SIZE = 1_000_000;

/** The seats of the component cells, by slot. */
export class Cells {
  readonly #grid: ComponentLike;
  readonly #owner: SeatOwner;
  readonly #seats = new Map<string, Seat>();
  /** Oldest first. */
  readonly #parked = new Map<string, { seat: Seat; size: number }>();
  #parkedSize = 0;

  constructor(grid: ComponentLike, owner: SeatOwner) {
    this.#grid = grid;
    this.#owner = owner;
  }

  get slots(): string[] {
    return [...this.#seats.keys()];
  }

  has(slot: string): boolean {
    return this.#seats.has(slot);
  }

  fill(slot: string, key: GridKey, component: AnyComponent, row: unknown, readAt: number): void {
    const seat = this.#seats.get(slot) ?? this.#unpark(slot) ?? new Seat(this.#grid, key, this.#owner);
    this.#seats.set(slot, seat);
    internalsOf(component).slot = slot;
    component.key ??= slot;
    seat.fill(component, row, readAt);
  }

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

  #unpark(slot: string): Seat | undefined {
    const parked = this.#parked.get(slot);
    this.#parked.delete(slot);
    this.#parkedSize -= parked?.size ?? 0;
    return parked?.seat;
  }
}

export function makeCell<Row>(column: GridColumn<Row>, row: Row): AnyComponent | undefined {
  const component = notPromise(column.component?.(row), 'component') as AnyComponent | undefined;
  if (component && !internalsOf(component as unknown))
    throw new UsageError(
      `<lt-grid> column "${column.key}": component() must return one. For text, use text().`,
    );
  return component || undefined;
}
