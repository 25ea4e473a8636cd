/** A cell. The header is row -1, and columns are counted among those that show. */
export interface Cell {
  row: number;
  column: number;
}

export interface Extent {
  rows: number;
  columns: number;
  /** How many rows a page key moves by. */
  page: number;
  rightToLeft: boolean;
}

/** Where a key of the ARIA grid pattern leads, if it is one. */
export function cellAfter(event: KeyboardEvent, { row, column }: Cell, extent: Extent): Cell | undefined {
  const { rows, columns, page, rightToLeft } = extent;
  const whole = event.ctrlKey || event.metaKey;
  const right = rightToLeft ? -1 : 1;
  const moves: Record<string, [row: number, column: number]> = {
    ArrowUp: [row - 1, column],
    ArrowDown: [row + 1, column],
    ArrowLeft: [row, column - right],
    ArrowRight: [row, column + right],
    PageUp: [Math.max(row - page, Math.min(row, 0)), column],
    PageDown: [row + page, column],
    Home: [whole ? 0 : row, 0],
    End: [whole ? rows : row, columns],
  };
  const move = event.altKey ? undefined : moves[event.key];
  return move && within({ row: move[0], column: move[1] }, rows, columns);
}

export function within({ row, column }: Cell, rows: number, columns: number): Cell {
  return { row: Math.max(-1, Math.min(row, rows - 1)), column: Math.max(0, Math.min(column, columns - 1)) };
}

/** Focuses the first thing that takes focus, among these elements and inside them. */
export function focusFirst(elements: Iterable<Element>): boolean {
  return [...elements].some((element) => {
    (element as HTMLElement).focus?.();
    return (
      element.matches(':focus') || focusFirst([...(element.shadowRoot?.children ?? []), ...element.children])
    );
  });
}
