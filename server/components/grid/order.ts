/** One order for whatever a column holds. */

import { toText } from './columns.js';
import { readNumber, type Notation } from './numerals.js';
import type { Steps } from './slices.js';

const [NUMBER, DATE, BOOLEAN, TEXT, GAP] = [0, 1, 2, 3, 4];
/** The collator's time grows with what two texts share, and nobody reads this far for the order. */
const MAX_TEXT = 2000;

/** A value as it sorts: by kind, then by amount, then by text. */
export interface Rank {
  kind: number;
  amount: number | bigint;
  text: string;
}

const collator = new Intl.Collator(undefined, { numeric: true });
const gap: Rank = { kind: GAP, amount: 0, text: '' };

/** @param shown The cell's text, for a value that has no order of its own. */
export function rankOf(value: unknown, notation: Notation, shown: () => string): Rank {
  if (value instanceof Date) return Number.isNaN(+value) ? gap : { kind: DATE, amount: +value, text: '' };
  const plain = primitiveOf(value);
  if (plain == null || Number.isNaN(plain)) return gap;
  if (typeof plain === 'boolean') return { kind: BOOLEAN, amount: Number(plain), text: '' };
  if (typeof plain === 'bigint' || (typeof plain === 'number' && !(notation === 'parts' && plain % 1)))
    return { kind: NUMBER, amount: plain, text: '' };

  const text = (typeof plain === 'object' ? ownText(plain) || shown() : toText(plain))
    .slice(0, MAX_TEXT)
    .trim();
  if (!text) return gap;
  // "2b" goes between 2 and 10, whether those are numbers or text.
  const number = readNumber(text, notation);
  return number
    ? { kind: NUMBER, amount: number.amount, text: number.rest }
    : { kind: TEXT, amount: 0, text };
}

/** @param sign -1 to descend. Gaps come last either way. */
export function compareRanks(a: Rank, b: Rank, sign: number): number {
  if (a.kind !== b.kind) return (a.kind === GAP || b.kind === GAP ? 1 : sign) * (a.kind - b.kind);
  if (a.amount < b.amount) return -sign;
  if (a.amount > b.amount) return sign;
  return a.text === b.text ? 0 : sign * collator.compare(a.text, b.text);
}

/** A stable merge sort. The platform's cannot be interrupted. */
export function* sortInSteps<T>(items: T[], compare: (a: T, b: T) => number): Steps<T[]> {
  const { length } = items;
  let [from, to] = [items, items.slice()];
  let compared = 0;
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      let left = start;
      let right = middle;
      let at = start;
      const isInOrder = middle === end || !(compare(from[middle - 1]!, from[middle]!) > 0);
      while (!isInOrder && left < middle && right < end) {
        to[at++] = compare(from[left]!, from[right]!) > 0 ? from[right++]! : from[left++]!;
        if (++compared % 16 === 0) yield;
      }
      while (left < middle) to[at++] = from[left++]!;
      while (right < end) to[at++] = from[right++]!;
      if (++compared % 16 === 0) yield;
    }
    [from, to] = [to, from];
  }
  return from;
}

/** Decimals and the dates of libraries have a `valueOf`. Temporal's throws. */
function primitiveOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  try {
    return value.valueOf();
  } catch {
    return value;
  }
}

function ownText(value: object): string {
  return value.toString === Object.prototype.toString ? '' : toText(value);
}
