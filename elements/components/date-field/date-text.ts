/** Dates as people write them. Text that could be either of two days is neither. */

import { DAY_MS, epochAt, findDay, formatter, isoOf, monthsOf, today, type Epoch } from './calendar.js';
import { hasMoreNumbers, splitAtClock } from './clock.js';
import { fold, IN_DIGITS, Vocabulary, type Meaning } from './vocabulary.js';

/** Why text is no date, from the least telling reason to the most. */
const FAULTS = [
  'invalid',
  'incomplete',
  'no-such-day',
  'order',
  'year',
  'weekday',
  'ambiguous',
  'several',
] as const;

export type DateFault = (typeof FAULTS)[number];

/** `isShort` tells that the century was left out. */
export type Reading =
  | { date: string; isShort?: boolean; fault?: undefined }
  | { date?: undefined; isShort?: undefined; fault: DateFault };

/** The numbers of a date and its month's name, in the order in which they were written. */
type Field = string | NonNullable<Meaning['month']>;

const MAX_LENGTH = 200;
const MAX_READINGS = 256;
/** A year of two digits is at most this far ahead. Otherwise it is in the past. */
const YEARS_AHEAD = 20;

/** In digits, as the language writes it, unless that would not be read back as the same day. */
export function formatDate(date: string, language: string): string {
  const { calendar } = Vocabulary.of(language);
  for (const style of [IN_DIGITS, { dateStyle: 'long' } as const]) {
    // The caret would stop at each bidi mark, unseen.
    const text = formatter(language, { calendar, ...style })
      .format(new Date(date))
      .replace(/\p{Cf}/gu, '');
    if (readDate(text, language).date === date) return text;
  }
  return date;
}

export function readDate(given: string, language: string): Reading {
  const vocabulary = Vocabulary.of(language);
  // A line from a mail has a label, as in "Sent: ". XML puts a Z after a date with no time.
  const text = fold(given.slice(0, MAX_LENGTH + 1)).replace(/^[^\d:]+:\s|(?<=\d)z$/g, '');
  if (/\d.*\t.*\d/.test(text)) return { fault: 'several' };
  if (given.length > MAX_LENGTH) return { fault: 'invalid' };
  const near = /\d/.test(text) ? undefined : readNearDay(text, vocabulary);
  if (near) return near;

  const around = splitAtClock(text);
  if (!around) return readWords(text, vocabulary, false);
  const [before, after] = around;
  // With a time come zones and phrases, such as "at" and "wrote:", that no list could hold.
  const first = readWords(before, vocabulary, true);
  if (first.date) return hasMoreNumbers(after) ? { fault: 'several' } : first;
  if (!/\d/.test(before)) return readWords(`${before} ${after}`, vocabulary, true);
  // "Thu Dec 31 10:30:00 UTC 2026" has its year last, and "31. 12.26" has no time after all.
  if (first.fault === 'incomplete' && /^\D*\d{4}\D*$/.test(after))
    return readWords(`${before} ${after}`, vocabulary, true);
  const whole = readWords(text, vocabulary, false);
  return whole.date && !text.includes(':') ? whole : first;
}

/** "Today", "tomorrow" and "yesterday". */
function readNearDay(text: string, { language }: Vocabulary): Reading | undefined {
  const formats = [language, 'en'].map((each) => new Intl.RelativeTimeFormat(each, { numeric: 'auto' }));
  const found = [-2, -1, 0, 1, 2].filter((days) =>
    formats.some((each) => fold(each.format(days, 'day')) === text),
  );
  // Hindi has one word for yesterday and tomorrow.
  return found.length ? best(found.map((days) => ({ date: isoOf(today() + days * DAY_MS) }))) : undefined;
}

/** Tries each meaning of each word: the Spanish "mar" is March or Tuesday. */
function readWords(text: string, vocabulary: Vocabulary, skipsUnknown: boolean): Reading {
  // These name each number, so their order is the same in every language.
  const marked = text
    .replace('元年', '1年')
    .replace(/(\d+) ?[年년] ?(\d+) ?[月월] ?(\d+) ?[日일号號]?/, '$1-$2-$3 ');
  let choices: (string | Meaning)[][] = [[]];
  for (const token of vocabulary.tokens(marked)) {
    const options = typeof token === 'string' ? [token] : skipsUnknown && !token.length ? [{}] : token;
    choices = choices.flatMap((choice) => options.map((option) => [...choice, option]));
    if (choices.length > MAX_READINGS) return { fault: 'invalid' };
  }
  return best(choices.map((choice) => readChoice(choice, marked, marked !== text, vocabulary)));
}

function readChoice(
  choice: (string | Meaning)[],
  text: string,
  isMarked: boolean,
  vocabulary: Vocabulary,
): Reading {
  const meanings = choice.filter((each) => typeof each !== 'string');
  const fields = choice.flatMap((each): Field | [] => (typeof each === 'string' ? each : (each.month ?? [])));
  const numbers = fields.filter((field) => typeof field === 'string');
  const era = meanings.find((meaning) => meaning.era)?.era;
  if (fields.length > 3) return { fault: numbers.length > 3 || fields.length > 4 ? 'several' : 'invalid' };
  const { order } = vocabulary.patternOf(era?.calendar ?? vocabulary.calendar);

  let reading: Reading;
  if (fields.length === 1 && /^(\d\d){3,4}$/.test(numbers[0] ?? ''))
    reading = readRun(numbers[0]!, order, vocabulary);
  else if (fields.length < 3) return { fault: 'incomplete' };
  else if (numbers.length < 2) return { fault: 'invalid' };
  else if (isMarked) reading = readFields(fields, 'ymd', vocabulary, era);
  else if (numbers.length === 2) reading = readNamed(fields, text, vocabulary, era);
  else reading = readNumbers(numbers, text, vocabulary, era);

  const weekday = reading.date && new Date(reading.date).getUTCDay();
  const isWrong = reading.date && meanings.some((each) => (each.weekday ?? weekday) !== weekday);
  return isWrong ? { fault: 'weekday' } : reading;
}

/** Digits with nothing between them, in the language's order or as in 20261231. */
function readRun(digits: string, order: string, vocabulary: Vocabulary): Reading {
  const readings = (digits.length === 8 ? [order, 'ymd'] : [order]).map((each): Reading => {
    let at = 0;
    const fields = [...each].map((field) => digits.slice(at, (at += field === 'y' ? digits.length - 4 : 2)));
    // No month is 13, so from that century on only one order can fit.
    const isEarly = digits.length === 8 && fields[each.indexOf('y')]! < '13';
    return isEarly ? { fault: 'invalid' } : readFields(fields, each, vocabulary);
  });
  return best(readings);
}

function readNamed(fields: Field[], text: string, vocabulary: Vocabulary, era?: Epoch): Reading {
  const monthAt = fields.findIndex((field) => typeof field !== 'string');
  const [first, second] = fields.filter((field) => typeof field === 'string') as [string, string];
  const read = (order: string): Reading =>
    readFields(fields, order.slice(0, monthAt) + 'm' + order.slice(monthAt), vocabulary, era);
  if (first.length > 2) return read('yd');
  if (second.length > 2) return read('dy');
  // "Dec 30-31" and "30, 31 Dec" are two days.
  if (monthAt === 2 || (monthAt === 0 && /(?<![-/\d])\d+\p{L}* ?[-/&] ?\d/u.test(text)))
    return { fault: 'year' };
  if (!vocabulary.patternOf(era?.calendar ?? vocabulary.calendar, 'long').order.startsWith('y'))
    return read('dy');
  // Spreadsheets write 31-Dec-26 there too.
  const either = era ? read('yd') : best([read('yd'), read('dy')]);
  return either.fault === 'ambiguous' ? { fault: 'year' } : either;
}

function readNumbers(numbers: string[], text: string, vocabulary: Vocabulary, era?: Epoch): Reading {
  const read = (order: string): Reading => readFields(numbers, order, vocabulary, era);
  const calendar = era?.calendar ?? vocabulary.calendar;
  const [separator = '', second = ''] =
    text.match(/(?<=\d)\D+(?=\d)/g)?.map((gap) => /[-./]/.exec(gap)?.[0]) ?? [];
  const isYearFirst = numbers[0]!.length > 2;
  const isShort = !isYearFirst && numbers[2]!.length < 3;
  const patterns = [vocabulary.patternOf(calendar), vocabulary.patternOf(calendar, 'short')];
  const own = patterns[isShort ? 1 : 0]!;
  // Kyrgyz has the day between the year and the month.
  if (isYearFirst)
    return own.order === 'ydm' && separator === own.separator
      ? best([read('ymd'), read('ydm')])
      : read('ymd');
  // "1-2/12" is sooner two days with no year.
  if (isShort && separator !== second && !era) return { fault: 'year' };

  const isForeign = separator !== '' && patterns.every((each) => each.separator !== separator);
  if (own.order.startsWith('y')) {
    if (!isShort) return best([read('dmy'), read('mdy')]);
    // Canadians write slashes in each of the three orders.
    const isOpen = isForeign && separator === '/' && !era;
    return isOpen ? best([own.order, 'dmy', 'mdy'].map(read)) : read(own.order);
  }
  // Those who write points write the day first.
  if (own.order === 'mdy' && isForeign && separator === '.') return best([read('mdy'), read('dmy')]);
  const reading = read(own.order);
  // Taking 13/1 the other way round would teach that 12/1 is taken so too.
  return reading.fault && read(own.order === 'mdy' ? 'dmy' : 'mdy').date ? { fault: 'order' } : reading;
}

function readFields(fields: Field[], order: string, vocabulary: Vocabulary, era?: Epoch): Reading {
  const [year, month, day] = [...'ymd'].map((name) => fields[order.indexOf(name)]) as [string, Field, string];
  const named = typeof month === 'string' ? undefined : month;
  if (year.length > 4 || day.length > 2 || (!named && (month as string).length > 2))
    return { fault: 'invalid' };
  const epoch = era ?? epochOf(year, order, vocabulary, named?.calendar);
  if (!epoch || (named && monthsOf(epoch.calendar) !== named.calendar)) return { fault: 'invalid' };

  const hasCenturies = epoch.year >= 1000;
  if (hasCenturies && year.length % 2) return { fault: order.endsWith('y') ? 'incomplete' : 'year' };
  const isShort = hasCenturies && year.length === 2;
  const latest = epoch.year + YEARS_AHEAD;
  const full = isShort ? latest - ((latest - Number(year)) % 100) : Number(year);
  const date = findDay(epoch, { year: full, month: named?.month ?? `${Number(month)}`, day: Number(day) });
  return date ? { date, isShort } : { fault: 'no-such-day' };
}

/** The calendar of a year that names none: in Thai, 2569 is of the Buddhist era and 2026 is not. */
function epochOf(year: string, order: string, vocabulary: Vocabulary, months?: string): Epoch | undefined {
  const epochs = vocabulary.calendars
    .filter((calendar) => !months || monthsOf(calendar) === months)
    .map((calendar) => epochAt(calendar, today()));
  if (year.length < 3) return epochs[0];
  if (/^0\d{3}$/.test(year)) return epochs.find(({ calendar }) => calendar === 'gregory');
  const distance = (epoch: Epoch): number => Math.abs(epoch.year - Number(year));
  const reach = ({ calendar }: Epoch): number =>
    calendar === 'gregory' || epochs.length === 1 ? Infinity : calendar === vocabulary.calendar ? 300 : 100;
  // Three digits at the end are on the way to four.
  const fits = (epoch: Epoch): boolean =>
    epoch.year >= 1000 ||
    epoch.calendar === vocabulary.calendar ||
    (epoch.year > 99 && year.length === 3 && order[0] === 'y');
  return epochs
    .filter((epoch) => fits(epoch) && distance(epoch) <= reach(epoch))
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** The one day that the readings agree on, or else the most telling fault. */
function best(readings: Reading[]): Reading {
  const found = readings.filter(({ date }) => date);
  if (found.some(({ date }) => date !== found[0]!.date)) return { fault: 'ambiguous' };
  return found[0] ?? { fault: FAULTS[Math.max(0, ...readings.map(({ fault }) => FAULTS.indexOf(fault!)))]! };
}
