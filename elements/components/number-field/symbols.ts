/** The signs with which a language writes numbers, as `Intl` has them. */

import { plainText } from '../../parts/plain-text.js';

export interface Symbols {
  decimal: string;
  group: string;
  /** Whether the language groups by twos above the thousands, as in 12,34,567. */
  pairs: boolean;
}

/** People write these, and `Intl` does not. */
const SPOKEN_CURRENCIES = ['円', '元', '원', 'руб', 'р', 'грн', 'บาท', 'đ', 'Fr', 'TL', 'euro', 'euros'];

const currencies = new Map<string, Set<string>>();
let knownCodes: string[] | undefined;

export function formatter(language: string, options?: Intl.NumberFormatOptions): Intl.NumberFormat {
  try {
    return new Intl.NumberFormat(language, options);
  } catch {
    // The page's lang is malformed.
    return new Intl.NumberFormat(undefined, options);
  }
}

export function symbolsOf(language: string, options?: Intl.NumberFormatOptions): Symbols {
  const parts = formatter(language, options).formatToParts(12_345_678.9);
  const pairs = parts.filter(({ type }) => type === 'integer').length > 3;
  return { decimal: partOf(parts, 'decimal'), group: partOf(parts, 'group') || ' ', pairs };
}

/** What the language writes for the E of 1.5E3. */
export function exponentOf(language: string): string {
  return partOf(formatter(language, { notation: 'scientific' }).formatToParts(1), 'exponentSeparator');
}

/** Whether the text before or after a number is a currency, and so changes nothing of its value. */
export function isCurrency(text: string, side: 'before' | 'after', language: string): boolean {
  // Cents are hundredths, and 5K is five thousand sooner than five kyats.
  if (/[¢￠]/.test(text) || (side === 'after' && /^[a-z]$/i.test(text))) return false;
  if ((side === 'before' ? /^[A-Z]{0,3}\p{Sc}$/u : /^\p{Sc}$/u).test(text)) return true;
  // Asking `Intl` for every currency's sign takes a while, and is spared for a % or the like.
  if (!/[\p{L}\p{Sc}]/u.test(text)) return false;
  if (codes().includes(text.toUpperCase())) return true;
  if (!currencies.has(language)) currencies.set(language, currenciesOf(language));
  return currencies.get(language)!.has(bare(text));
}

function codes(): string[] {
  return (knownCodes ??= Intl.supportedValuesOf('currency'));
}

function currenciesOf(language: string): Set<string> {
  const signs = codes().flatMap((currency) =>
    (['symbol', 'narrowSymbol'] as const).map((currencyDisplay) =>
      partOf(
        formatter(language, { style: 'currency', currency, currencyDisplay }).formatToParts(1),
        'currency',
      ),
    ),
  );
  return new Set([...signs, ...SPOKEN_CURRENCIES].map(bare));
}

function bare(sign: string): string {
  return sign.replace(/[. ]/g, '');
}

function partOf(parts: Intl.NumberFormatPart[], type: string): string {
  return plainText(parts.find((part) => part.type === type)?.value ?? '');
}
