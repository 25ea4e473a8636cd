import { lineage } from './places.js';

/**
 * Chooses as many children as can be to stay where they are: such an element keeps its scroll position, playing
 * media and composition of text, in any browser.
 *
 * @param inUse What the person is using. The first of these that is in a child makes that child stay.
 */
export function staying(
  present: readonly Element[],
  next: readonly Element[],
  inUse: readonly (Element | undefined)[],
): Set<Element> {
  const positions = new Map<Node, number>(present.map((element, index) => [element, index]));
  let values = next.map((element) => positions.get(element) ?? -1);
  const fixed = inUse
    .flatMap((element) => [...lineage(element ?? null)])
    .map((node) => (positions.has(node) ? next.indexOf(node as Element) : -1))
    .find((index) => index >= 0);
  // Those that change sides must go around it.
  if (fixed !== undefined)
    values = values.map((value, index) => (index < fixed === value < values[fixed]! ? value : -1));
  return new Set(longestIncreasing(values).map((index) => next[index]!));
}

/** The indexes of a longest increasing run among the values that are not negative. */
function longestIncreasing(values: readonly number[]): number[] {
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
  const run: number[] = [];
  for (let index = ends.at(-1); index !== undefined; index = predecessors[index]) run.push(index);
  return run;
}
