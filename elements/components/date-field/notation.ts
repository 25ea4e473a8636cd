import { isCalendarDate } from '../../../shared/components/date-field.js';
import { brokenBound } from '../../../shared/parts/bounds.js';
import { languageOf, word } from '../../page/words.js';
import type { Notation } from '../../parts/parsed-field.js';
import { formatter, today } from './calendar.js';
import { formatDate, readDate, type DateFault } from './date-text.js';

declare module '../../page/words.js' {
  interface WordTable {
    dateInvalid: string;
    dateNoSuchDay: string;
    dateOrder: string;
    dateYear: string;
    dateWeekday: string;
    dateSeveral: string;
    dateUnfinished: string;
    dateMin: string;
    dateMax: string;
  }
}

/** By field, the text that is a date but that the user may still be typing. It is no value yet. */
export const unfinished = new WeakMap<Element, string>();

let isTouch: boolean | undefined;

/** On a phone or a tablet the browser's own picker serves best. It is decided once, as a control keeps its type. */
export function isNative(): boolean {
  return (isTouch ??= matchMedia('(pointer: coarse)').matches);
}

export const notation: Notation<string> = {
  parse(host, { value: text, validity }) {
    if (isNative()) {
      if (!text && !validity.badInput) return null;
      return isCalendarDate(text) && !notation.isUnfinished(text, host) ? text : reasonOf(host, 'incomplete');
    }
    if (!text.trim()) return null;
    if (unfinished.get(host) === text)
      return { reason: word(host, 'dateUnfinished', 'Finish the date, or press Enter.') };
    const reading = readDate(text, languageOf(host));
    if (reading.fault) return reasonOf(host, reading.fault);
    // A birthday in '30 is not too late: its century is missing.
    const earlier = `${Number(reading.date.slice(0, 4)) - 100}${reading.date.slice(4)}`;
    const isOtherCentury = reading.isShort && brokenBound(reading.date, host) && !brokenBound(earlier, host);
    return isOtherCentury && reading.date.slice(0, 4) > host.max!.slice(0, 4)
      ? reasonOf(host, 'year')
      : reading.date;
  },
  convert: (text) => (isCalendarDate(text) ? text : null),
  format: (host, value) => (isNative() ? value : formatDate(value, languageOf(host))),
  explain(host, bound) {
    const date = new Date(host[bound] as string);
    const values = { [bound]: formatter(languageOf(host), { dateStyle: 'medium' }).format(date) };
    return bound === 'min'
      ? word(host, 'dateMin', 'Enter {min} or later.', values)
      : word(host, 'dateMax', 'Enter {max} or earlier.', values);
  },
  isUnfinished(text, host) {
    // There the year 2024 is typed by way of 0002, 0020 and 0202.
    if (isNative()) return text < '1';
    if (unfinished.get(host) === text) return true;
    const { fault } = readDate(text, languageOf(host));
    // The last of these is a month or a day that has only its leading zero.
    return fault === 'incomplete' || /^[^\t]{0,11}\p{L}$|^\d{1,7}$|\D0$/u.test(text);
  },
};

function reasonOf(host: Element, fault: DateFault): { reason: string } {
  return { reason: wordFor(host, fault) };
}

function wordFor(host: Element, fault: DateFault): string {
  if (fault === 'several') return word(host, 'dateSeveral', 'These are several values. Enter one date.');
  if (fault === 'no-such-day') return word(host, 'dateNoSuchDay', 'The calendar has no such day.');
  if (fault === 'weekday') return word(host, 'dateWeekday', 'The weekday does not match the date.');
  if (fault === 'year') return word(host, 'dateYear', 'Write the year with four digits.');
  if (fault === 'invalid' || fault === 'incomplete')
    return word(host, 'dateInvalid', 'Enter a complete, valid date.');
  const example = formatDate(`${new Date(today()).getUTCFullYear()}-12-31`, languageOf(host));
  return word(host, 'dateOrder', 'The order of day and month is unclear. Write it like {example}.', {
    example,
  });
}
