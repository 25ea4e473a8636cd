import { commonShift, type GridKey, type GridRow, type GridWindow } from '../../../shared/components/grid.js';

/** Where the row that was at an index is now. If it is not `found`, where the next one is. */
export type Move = (index: number) => { index: number; found: boolean };

const stay: Move = (index) => ({ index, found: true });

/** The rows as they are on the screen, which may be a moment behind the server's. */
export class Rows {
  window: GridWindow = { offset: 0, limit: 0, rows: [] };
  indexes = new Map<GridKey, number>();
  #byIndex = new Map<number, GridRow>();

  at(index: number): GridRow | undefined {
    return this.#byIndex.get(index);
  }

  /** Takes the server's rows. @returns Also how far those from `start` to `end` have moved. */
  take(window: GridWindow, start: number, end: number): { move: Move; shift: number } {
    if (window === this.window) return { move: stay, shift: 0 };
    const before = this.#byIndex;
    this.window = window;
    this.#byIndex = byIndex(window);
    const indexes = (this.indexes = new Map([...this.#byIndex].map(([index, { key }]) => [key, index])));
    const now = (index: number): number | undefined => indexes.get(before.get(index)?.key as GridKey);

    const shifts: number[] = [];
    for (let index = start; index < end; index++)
      if (now(index) !== undefined) shifts.push(now(index)! - index);
    const shift = commonShift(shifts);
    const move: Move = (index) => {
      if (now(index) !== undefined) return { index: now(index)!, found: true };
      // Beyond the range it may only have been scrolled away from.
      const isGone = index + shift >= window.offset && index + shift < window.offset + window.limit;
      let next = index;
      while (isGone && before.has(next) && now(next) === undefined) next++;
      return { index: now(next) ?? Math.max(0, index + shift), found: false };
    };
    return { move, shift };
  }

  /** Takes the server's texts, and leaves each row where it is. */
  retext(window: GridWindow): void {
    for (const row of byIndex(window).values()) {
      const index = this.indexes.get(row.key);
      if (index !== undefined) this.#byIndex.set(index, row);
    }
  }
}

function byIndex({ offset, rows, outside = [] }: GridWindow): Map<number, GridRow> {
  return new Map([
    ...outside.map((row): [number, GridRow] => [row.index, row]),
    ...rows.map((row, at): [number, GridRow] => [offset + at, row]),
  ]);
}
