/** Reads the number that a text starts with, as "1,234.50 kg" does. The column as a whole tells how it is written. */

import { fold } from './text-filter.js';

/** What comes before a fraction. With `parts` there are none: 1.10 follows 1.9, as in a version. */
export type Notation = 'point' | 'comma' | 'parts';

const STARTS_WITH_NUMBER = /^[\s\p{Cf}\p{Sc}+\-−.]{0,8}\p{Nd}/u;
const SIGN = String.raw`^\s*([-+]?)(?:\p{Sc}\s?([-+]?))?`;
const NUMERAL = new RegExp(String.raw`${SIGN}(\d+(?:[.,' ]\d+)*)`, 'u');

/** In threes, or in twos and then three as in India. */
const grouped = (mark: string): string =>
  String.raw`[1-9]\d{0,2}(?:[${mark}' ]\d{2,3})*[${mark}' ]\d{3}(?!\d)`;
const numbers: Record<Notation, RegExp> = {
  point: new RegExp(String.raw`${SIGN}(${grouped(',')}|\d+|(?=\.\d))(?:\.(\d+))?(e[-+]?\d+$)?`, 'u'),
  comma: new RegExp(String.raw`${SIGN}(${grouped('.')}|\d+)(?:,(\d+))?`, 'u'),
  parts: new RegExp(String.raw`${SIGN}(\d+)`, 'u'),
};

const SERVERS_OWN: Notation = (0.5).toLocaleString().includes(',') ? 'comma' : 'point';

/** The notation that a value can only be in, if there is one. "1,234" may be in either. */
export function notationOf(value: unknown): Notation | undefined {
  if (typeof value !== 'string' || !STARTS_WITH_NUMBER.test(value)) return undefined;
  const numeral = NUMERAL.exec(fold(value.slice(0, 50)))?.[3];
  if (!numeral) return undefined;
  const [point, comma] = [numbers.point, numbers.comma].map((number) => number.exec(numeral)![0] === numeral);
  if (point !== comma) return point ? 'point' : 'comma';
  return !point && /^\d+\.\d+\.\d/.test(numeral) ? 'parts' : undefined;
}

/** @param seen What {@link notationOf} gave for a column's values. */
export function commonNotation(seen: ReadonlySet<Notation | undefined>): Notation {
  return (['parts', 'point', 'comma'] as const).find((notation) => seen.has(notation)) ?? SERVERS_OWN;
}

export function readNumber(
  text: string,
  notation: Notation,
): { amount: number | bigint; rest: string } | undefined {
  if (!STARTS_WITH_NUMBER.test(text)) return undefined;
  const plain = fold(text);
  const match = numbers[notation].exec(plain);
  if (!match) return undefined;
  const [all, outerSign, innerSign, whole, fraction = '', exponent = ''] = match;
  const integer = `${outerSign || innerSign || ''}${whole!.replace(/\D/g, '')}`;
  const isExact = integer.length > 15 && !fraction && !exponent;
  const amount = isExact ? BigInt(integer) : Number(`${integer}.${fraction}${exponent}`);
  return { amount, rest: plain.slice(all.length) };
}
