/** Numbers as people write them. It is strict where a lenient reading would be a guess: "4,1" is not 41. */

import { plainText } from '../../parts/plain-text.js';
import { exponentOf, formatter, isCurrency, symbolsOf, type Symbols } from './symbols.js';

/** Why text is no number. A `sign` is one that may change its value, as in 45% or 5K. */
export type NumberFault = 'invalid' | 'ambiguous' | 'too-long' | 'several' | { sign: string };

const MAX_LENGTH = 1000;
/** What is before the digits, the digits with their separators, and the rest. The point of "Rs.50" is no decimal. */
const PARTS = /^(\D*?)((?:(?<![\p{L}\p{M}/])[.,٫])?\d(?:[\d.,'٫٬، ]*\d)?[.,٫]?)(.*)$/u;
const ARABIC: Symbols = { decimal: '٫', group: '٬', pairs: false };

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

export function parseNumber(given: string, language: string): number | NumberFault {
  if (/\p{Nd}.*[\t-\r\u2028\u2029;].*\p{Nd}/su.test(given.slice(0, MAX_LENGTH))) return 'several';
  if (given.length > MAX_LENGTH) return /^[\d\s]*$/.test(given) ? 'too-long' : 'invalid';
  const [, before = '', body, rest = ''] = PARTS.exec(plainText(given).replaceAll('\t', ' ')) ?? [];
  if (!body) return 'invalid';
  const [exponent, tail] = splitExponent(rest, language);
  // The dash of the price "12,-" stands for no cents.
  const after = /\D$/.test(body) ? tail.replace(/^-+/, '') : tail;
  if (/\p{N}/u.test(before + after)) return 'invalid';

  const affixes = [before, after].map((text) => text.replace(/^[-+() ]+|[-+() ]+$/g, ''));
  const sign = affixes.find((text, at) => text && !isCurrency(text, at ? 'after' : 'before', language));
  // "12abc" is a slip of the fingers, and "12kg" is not.
  if (sign) return /^[a-z]{3,}$/.test(after) || /^[.,'٫٬]+$/.test(sign) ? 'invalid' : { sign };
  const currency = affixes.find(Boolean);
  const polarity = polarityOf(before, after, Boolean(currency) || /\D\d/.test(body));
  if (!polarity) return 'invalid';

  // With Arabic digits, a comma stands in for either separator.
  if (/[٠-٩۰-۹][,،][٠-٩۰-۹]/.test(given) && !body.includes('.') && !body.includes('٫')) return 'ambiguous';
  const digits = spellings(body, language, Boolean(currency))
    .map((symbols) => digitsOf(body, symbols))
    .find(Boolean);
  if (!digits) return 'ambiguous';
  // Money from abroad: "$1,234" in a German page is hardly a dollar and a bit.
  if (currency && /^[1-9]\d{0,2}[.,]\d{3}$/.test(body) && !digits.endsWith('.')) return { sign: currency };

  const value = polarity * Number(`${digits}e${exponent}`);
  // A number has room for some 16 digits, and must not quietly become its neighbour.
  if (!Number.isFinite(value) || significant(digits) !== significant(value.toExponential().split('e')[0]!))
    return 'too-long';
  // "-0" is on the way to "-0.5".
  return value || 0;
}

/** As spreadsheets and programs write it, with a capital or a sign. "1e3" may be a slip: E is next to 3. */
function splitExponent(text: string, language: string): [exponent: string, rest: string] {
  const [, separator = '', exponent = '', rest = ''] = /^([^\d +-]+|\D10\^)([+-]?\d+)(\D*)$/.exec(text) ?? [];
  const isExponent =
    separator === 'E' ||
    (separator === 'e' && /\D/.test(exponent)) ||
    (separator && separator === exponentOf(language));
  return isExponent ? [exponent, rest] : ['0', text];
}

/**
 * 1 or -1, or 0 if the signs make no sense. Accountants put a negative in brackets, or its minus last.
 *
 * @param isAmount Whether it looks like one. "1-" is sooner the start of a range.
 */
function polarityOf(before: string, after: string, isAmount: boolean): number {
  const signs = [before, after].map((text) => text.replace(/[^-+()]/g, '')).join('#');
  if (signs === '#' || signs === '+#') return 1;
  return signs === '-#' || signs === '(#)' || (signs === '#-' && isAmount) ? -1 : 0;
}

/** The separators that the digits may have, the likeliest first. Some languages have others for money. */
function spellings(body: string, language: string, isMoney: boolean): Symbols[] {
  const plain = symbolsOf(language, { numberingSystem: 'latn' });
  // These mean the same in every language, and on a keyboard they come with either kind of comma.
  if (/[٫٬]/.test(body))
    return [ARABIC, { ...ARABIC, group: ',' }, { ...ARABIC, group: '،' }, { ...ARABIC, decimal: '.' }];
  const money = { numberingSystem: 'latn', style: 'currency', currency: 'USD' } as const;
  return isMoney ? [symbolsOf(language, money), plain] : [plain];
}

/** The digits with a decimal point, if the separators are where they belong. */
function digitsOf(body: string, { decimal, group, pairs }: Symbols): string | undefined {
  // Where a point is no group separator it is what the numeric keypad gives, unless it looks like one.
  const isKeypad = group !== '.' && !body.includes(decimal) && !/^[1-9]\d{0,2}\.\d{3}$/.test(body);
  const [whole = '', fraction = '', ...rest] = body.split(isKeypad ? '.' : decimal);
  if (rest.length || /\D/.test(fraction)) return undefined;
  // No language has a space or an apostrophe before its decimals.
  const groups = whole.split([group, "'"].find((each) => whole.includes(each)) ?? ' ');
  const sizes = pairs ? /^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d\d)+_\d{3}$/ : /^[1-9]\d{0,2}(_\d{3})+$/;
  const fits = groups.length > 1 ? sizes.test(groups.join('_')) : /^\d*$/.test(whole);
  return fits ? `${groups.join('')}.${fraction}` : undefined;
}

function significant(digits: string): string {
  return /[1-9](\d*[1-9])?/.exec(digits.replace(/\D/g, ''))?.[0] ?? '';
}
