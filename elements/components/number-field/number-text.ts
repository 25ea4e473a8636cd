/** Numbers as people write them. It is strict where a lenient reading would be a guess: "4,1" is not 41. */

export type NumberFault = 'invalid' | 'ambiguous' | 'too-long';

interface Symbols {
  decimal: string;
  group: string;
  /** Whether the language groups by twos above the thousands, as in 12,34,567. */
  pairs: boolean;
}

function formatter(language: string, options?: Intl.NumberFormatOptions): Intl.NumberFormat {
  try {
    return new Intl.NumberFormat(language, options);
  } catch {
    // The page's lang is malformed.
    return new Intl.NumberFormat(undefined, options);
  }
}

/**
 * With every digit that it has, and no grouping: one more key would make "25,000" ambiguous.
 *
 * @param step It gets at least as many decimals as this has, so money reads 4.50.
 */
export function formatNumber(value: number, language: string, step?: number | null): string {
  const decimals = Math.max(decimalsOf(value), decimalsOf(step ?? 0));
  const digits = decimals > 20 ? { maximumSignificantDigits: 21 } : { minimumFractionDigits: decimals };
  return formatter(language, { useGrouping: false, ...digits }).format(value);
}

export function decimalsOf(value: number): number {
  const [digits = '', exponent = 0] = String(value).split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}

export function parseNumber(text: string, language: string): number | NumberFault {
  const { decimal, group, pairs } = symbolsOf(language);
  const [, sign, body] = /^([+-]?) ?(.*)$/.exec(toAscii(text).trim())!;
  if (!/\d/.test(body!) || [...body!].some((each) => !`0123456789., ${decimal}${group}`.includes(each)))
    return 'invalid';

  // Where a point is no group separator it is what the numeric keypad gives, unless it looks like one.
  const isKeypad = group !== '.' && !body!.includes(decimal) && !/^[1-9]\d{0,2}\.\d{3}$/.test(body!);
  const [whole = '', fraction = '', ...rest] = body!.split(isKeypad ? '.' : decimal);
  if (rest.length || /\D/.test(fraction)) return 'ambiguous';
  const groups = whole.split(whole.includes(group) ? group : ' ');
  const sizes = pairs ? /^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d\d)+_\d{3}$/ : /^[1-9]\d{0,2}(_\d{3})+$/;
  if (!(groups.length > 1 ? sizes.test(groups.join('_')) : /^\d*$/.test(whole))) return 'ambiguous';

  const digits = `${groups.join('')}.${fraction}`;
  const value = Number(sign + digits);
  // A number has room for some 16 digits, and must not quietly become its neighbour.
  if (!Number.isFinite(value) || significant(digits) !== significant(value.toExponential().split('e')[0]!))
    return 'too-long';
  // "-0" is on the way to "-0.5".
  return value || 0;
}

function significant(digits: string): string {
  return /[1-9](\d*[1-9])?/.exec(digits.replace(/\D/g, ''))?.[0] ?? '';
}

function symbolsOf(language: string): Symbols {
  const parts = formatter(language).formatToParts(12_345_678.9);
  const symbol = (type: string): string => toAscii(parts.find((part) => part.type === type)?.value ?? ' ');
  const pairs = parts.filter(({ type }) => type === 'integer').length > 3;
  return { decimal: symbol('decimal'), group: symbol('group'), pairs };
}

/** Gives one form to each digit, space, sign and separator that keyboards and input methods have several of. */
function toAscii(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\p{Nd}/gu, digitOf)
    .replace(/\s/g, ' ')
    .replace(/[‐-–−ー]/g, '-')
    .replaceAll('。', '.')
    .replaceAll('’', "'");
}

/** Unicode has the digits of each script in a row, from zero to nine. */
function digitOf(digit: string): string {
  const code = digit.codePointAt(0)!;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}
