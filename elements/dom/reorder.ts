import { focusedElement } from './caret.js';

/**
 * Puts `next` into `parent` in that order, moving as few as it can: an element that stays where it is
 * keeps its focus, scroll position and playing media. Other children are left alone.
 *
 * @param previous The order that the elements which are there already have now.
 */
export function reorder(parent: Element, previous: readonly Element[], next: readonly Element[]): void {
  const positions = new Map(
    previous.map((element, index) => [element, element.parentNode === parent ? index : -1]),
  );
  const staying = longestIncreasing(next.map((element) => positions.get(element) ?? -1));
  // New elements at the end follow the last of ours, before any children that the page put after it.
  let cursor: Node | null = previous.find((element) => element.parentNode === parent) ?? null;
  next.forEach((element, index) => {
    if (staying.has(index) || element === cursor) cursor = element.nextSibling;
    else move(parent, element, cursor);
  });
}

function move(parent: Element, element: Element, before: Node | null): void {
  const { isConnected } = element;
  if (isConnected && element.matches(':focus-within')) {
    const focused = focusedElement()!;
    // Once a new parent has rendered its slot. Firefox keeps the focus, but without this drops the next key.
    queueMicrotask(() => {
      if ([focused, document.body].includes(focusedElement()!)) focused.focus({ preventScroll: true });
    });
  }
  if (isConnected && parent.isConnected && typeof parent.moveBefore === 'function')
    parent.moveBefore(element, before);
  else parent.insertBefore(element, before);
}

/** The indexes of a longest increasing run among the values that are not negative. */
function longestIncreasing(values: readonly number[]): Set<number> {
  // `ends[n]` is the index at which the lowest-ending run of n + 1 values ends.
  const ends: number[] = [];
  const predecessors: (number | undefined)[] = [];
  values.forEach((value, index) => {
    if (value < 0) return;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]!]! < value) low = middle + 1;
      else high = middle;
    }
    predecessors[index] = ends[low - 1];
    ends[low] = index;
  });
  const run = new Set<number>();
  for (let index = ends.at(-1); index !== undefined; index = predecessors[index]) run.add(index);
  return run;
}
