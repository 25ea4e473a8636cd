/** The words with which a language writes dates, gathered from what `Intl` writes. English is known everywhere. */

import { plainText } from '../../parts/plain-text.js';
import { DAY_MS, dayAt, epochAt, formatter, monthsOf, today, type Epoch } from './calendar.js';

/** One thing that a word may mean. With no key it only joins the others, as "of" does. */
export interface Meaning {
  month?: { calendar: string; month: string };
  weekday?: number;
  era?: Epoch;
}

/** A number as it was written, or a word with all that it may mean. An unknown word means nothing. */
export type Token = string | Meaning[];

/** The order in which a style has the day, the month and the year, such as 'mdy', and what parts them. */
interface Pattern {
  order: string;
  separator: string;
}

export const IN_DIGITS = { year: 'numeric', month: '2-digit', day: '2-digit' } as const;

const FIELDS = ['day', 'month', 'year'];
/** Calendars that are in daily use beside the language's own. */
const SECOND_CALENDARS: [language: RegExp, calendar: string][] = [
  [/^ja\b/, 'japanese'],
  [/^zh\b.*-(TW|Hant)\b/, 'roc'],
  [/^ar\b/, 'islamic-umalqura'],
];
/** The scripts that leave no space between words. */
const UNSPACED = /[\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff\uac00-\ud7af]/;
const ROMAN = 'i ii iii iv v vi vii viii ix x xi xii'.split(' ');
/** The o is that of 1º. */
const JOINERS = 'st nd rd th o of the on er den le el il del der r v i'.split(' ');
/** Names of months that people and spreadsheets write, and `Intl` does not. */
const OTHER_MONTHS: Record<string, Record<string, number>> = {
  de: { jänner: 1, feber: 2, mrz: 3, maerz: 3 },
  es: { setiembre: 9 },
};
const STYLES: Intl.DateTimeFormatOptions[] = [
  ...(['full', 'long', 'medium', 'short'] as const).map((dateStyle) => ({ dateStyle })),
  ...(['long', 'short'] as const).flatMap((width) => [
    { month: width },
    { weekday: width },
    { weekday: width, era: width, year: 'numeric', month: width, day: 'numeric' } as const,
  ]),
  { era: 'narrow', year: 'numeric', month: 'numeric', day: 'numeric' },
  {},
];

const vocabularies = new Map<string, Vocabulary>();

/** Text in lower case, with no accents, which people leave out. */
export function fold(text: string): string {
  return plainText(text)
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\u064b-\u0655\u0640]/g, '')
    .replaceAll('°', 'o')
    .replaceAll('ı', 'i')
    .replaceAll('ي', 'ی')
    .replaceAll('ك', 'ک')
    .normalize('NFC');
}

function spaced(text: string): string {
  return text.replace(/[\p{P}\s]+/gu, ' ').trim();
}

export class Vocabulary {
  readonly language: string;
  /** The language's own calendar. */
  readonly calendar: string;
  /** That one first. */
  readonly calendars: string[];

  readonly #words = new Map<string, Map<string, Meaning>>();
  readonly #patterns = new Map<string, Pattern>();
  /** The longest first. */
  #names: string[] | undefined;
  #hint: string | undefined;

  static of(language: string): Vocabulary {
    if (!vocabularies.has(language)) vocabularies.set(language, new Vocabulary(language));
    return vocabularies.get(language)!;
  }

  private constructor(language: string) {
    const { locale, calendar } = formatter(language).resolvedOptions();
    const second = SECOND_CALENDARS.find(([pattern]) => pattern.test(locale))?.[1];
    // The years of these have names in place of numbers.
    this.calendar = /^(chinese|dangi|iso8601)$/.test(calendar) ? 'gregory' : calendar;
    this.calendars = [...new Set([this.calendar, 'gregory', second ?? 'gregory'])];
    this.language = locale;
  }

  /** The form in which the language writes a date, in its own initials: mm/dd/yyyy, tt.mm.jjjj. */
  get hint(): string {
    return (this.#hint ??= formatter(this.language, { calendar: this.calendar, ...IN_DIGITS })
      .formatToParts(0)
      .map(({ type, value }) => {
        if (!FIELDS.includes(type)) return type === 'literal' ? value : '';
        const name = this.#nameOf(type).toLocaleLowerCase(this.language);
        return /^\p{Ll}/u.test(name) ? name[0]!.repeat(type === 'year' ? 4 : 2) : name;
      })
      .join('')
      .trim());
  }

  patternOf(calendar: string, dateStyle?: 'short' | 'long'): Pattern {
    const key = `${calendar} ${dateStyle}`;
    if (this.#patterns.has(key)) return this.#patterns.get(key)!;
    const parts = formatter(this.language, { calendar, dateStyle }).formatToParts(0);
    const order = parts.map(({ type }) => (FIELDS.includes(type) ? type[0] : '')).join('');
    const separator = /\p{Nd}\p{Cf}?([-./])/u.exec(parts.map(({ value }) => value).join(''))?.[1] ?? '';
    return this.#patterns.set(key, { order, separator }).get(key)!;
  }

  /** @param folded Text from {@link fold}. */
  tokens(folded: string): Token[] {
    const tokens: Token[] = [];
    const names = /\p{L}/u.test(folded) ? (this.#names ??= this.#learn()) : [];
    for (let rest = spaced(folded); rest;) {
      const name = names.find((each) => rest.startsWith(each) && isEnd(each.at(-1)!, rest[each.length]));
      const text = name ?? /^(\d+|[\p{L}\p{M}]+|.)/su.exec(rest)![0];
      tokens.push(name ? this.#meanings(name) : /^\d/.test(text) ? text : this.#abbreviated(text, names));
      rest = rest.slice(text.length).trimStart();
    }
    return tokens;
  }

  #nameOf(field: string): string {
    return new Intl.DisplayNames(this.language, { type: 'dateTimeField' }).of(field)!;
  }

  #meanings(name: string): Meaning[] {
    return [...this.#words.get(name)!.values()];
  }

  /** People shorten names in their own ways: "Sept", "Thurs". */
  #abbreviated(text: string, names: string[]): Meaning[] {
    if (text.length < 3) return [];
    const all = names.filter((name) => name.startsWith(text)).flatMap((name) => [...this.#words.get(name)!]);
    return [...new Map(all).values()].filter(({ month, weekday }) => month || weekday !== undefined);
  }

  #learn(): string[] {
    for (const calendar of this.calendars) this.#gather(this.language, calendar);
    this.#gather('en', 'gregory');
    const others = Object.entries(OTHER_MONTHS[this.language.split('-')[0]!] ?? {});
    for (const [name, month] of [...others, ...ROMAN.map((name, at) => [name, at + 1] as const)])
      this.#add(name, { month: { calendar: 'gregory', month: `${month}` } });
    for (const name of [...JOINERS, ...FIELDS.map((field) => this.#nameOf(field))]) this.#add(name, {});
    return [...this.#words.keys()].sort((a, b) => b.length - a.length);
  }

  #gather(language: string, calendar: string): void {
    const formats = STYLES.map((style) => formatter(language, { ...style, calendar }));
    for (const time of samplesOf(calendar)) {
      const meanings: Record<string, Meaning> = {
        month: { month: { calendar: monthsOf(calendar), month: dayAt(calendar, time).month } },
        weekday: { weekday: new Date(time).getUTCDay() },
        era: { era: epochAt(calendar, time) },
      };
      for (const parts of formats.map((format) => format.formatToParts(time))) {
        const literal = (at: number): string => (parts[at]?.type === 'literal' ? parts[at].value : '');
        parts.forEach(({ type, value }, at) => {
          const meaning = meanings[type];
          if (!meaning)
            return spaced(fold(value))
              .split(/[\d ]+/)
              .forEach((name) => this.#add(name, {}));
          if (!this.#add(value, meaning)) return;
          // Hebrew and Basque join their prepositions to the name.
          const [before, after] = [/\p{L}*$/u.exec(literal(at - 1)), /^\p{L}*/u.exec(literal(at + 1))];
          if (!UNSPACED.test(value)) this.#add(before![0] + value + after![0], meaning);
        });
      }
    }
  }

  /** @returns Whether it is a word at all. */
  #add(written: string, meaning: Meaning): boolean {
    const name = spaced(fold(written));
    if (!/\p{L}/u.test(name)) return false;
    const key = JSON.stringify(meaning.era ? [meaning.era.calendar, meaning.era.era] : meaning);
    for (const each of [name, name.replaceAll(' ', '')])
      this.#words.set(each, (this.#words.get(each) ?? new Map<string, Meaning>()).set(key, meaning));
    return true;
  }
}

/** Days that have between them every month, weekday and recent era. The last is today. */
function samplesOf(calendar: string): number[] {
  const [count, step] =
    calendar === 'hebrew' ? [48, 23] : /^(coptic|ethio)/.test(calendar) ? [74, 5] : [16, 25];
  const eras = calendar === 'japanese' ? [1900, 1920, 1950, 2000].map((year) => Date.UTC(year, 6)) : [];
  const now = today();
  return [...eras, ...Array.from({ length: count }, (_, at) => now - (count - 1 - at) * step * DAY_MS)];
}

/** Whether a word may end between two characters. */
function isEnd(last: string, next = ' '): boolean {
  return /\d/.test(last) ? !/\d/.test(next) : UNSPACED.test(last + next) || !/[\p{L}\p{M}]/u.test(next);
}
