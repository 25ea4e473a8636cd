/** Days in any calendar that `Intl` has. Asking `Intl` itself keeps what is read in step with what it writes. */

import { isCalendarDate } from '../../../shared/components/date-field.js';
import { plainText } from '../../parts/plain-text.js';

export const DAY_MS = 86_400_000;

/** A day as one calendar counts it. */
export interface Day {
  era?: string;
  year: number;
  /** Its number, or in the Hebrew calendar its English name. */
  month: string;
  day: number;
}

/** Where a count of years stood at some moment. */
export interface Epoch {
  calendar: string;
  era?: string;
  year: number;
  time: number;
}

const numbering = new Map<string, Intl.DateTimeFormat>();

/** All days here are midnights in UTC, so they must be written so. */
export function formatter(language: string, options?: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat(language, { ...options, timeZone: 'UTC' });
  } catch {
    // The page's lang is malformed.
    return new Intl.DateTimeFormat(undefined, { ...options, timeZone: 'UTC' });
  }
}

/** The day that it is where the user sits. */
export function today(): number {
  const now = new Date();
  return Date.UTC(now.getFullYear(), now.getMonth(), now.getDate());
}

export function isoOf(time: number): string {
  return new Date(time).toJSON().slice(0, 10);
}

/** The calendar whose months this one has. Some only count the years otherwise. */
export function monthsOf(calendar: string): string {
  return /^(buddhist|japanese|roc)$/.test(calendar) ? 'gregory' : calendar;
}

export function dayAt(calendar: string, time: number): Day {
  if (!numbering.has(calendar)) {
    const fields = { era: 'short', year: 'numeric', month: 'numeric', day: 'numeric' } as const;
    numbering.set(calendar, formatter('en', { calendar, ...fields }));
  }
  const parts = numbering.get(calendar)!.formatToParts(time);
  const [era, year, month = '', day] = ['era', 'year', 'month', 'day'].map(
    (type) => parts.find((part) => part.type === type)?.value,
  );
  return { era, year: Number(year), month: plainText(month), day: Number(day) };
}

export function epochAt(calendar: string, time: number): Epoch {
  const { era, year } = dayAt(calendar, time);
  return { calendar, era, year, time };
}

/** The day as 'YYYY-MM-DD', if the calendar has it. */
export function findDay(epoch: Epoch, { year, month, day }: Day): string | undefined {
  const { calendar, era } = epoch;
  let date: string | undefined;
  if (calendar === 'gregory')
    date = [year, month, day].map((each, at) => `${each}`.padStart(at ? 2 : 4, '0')).join('-');
  else {
    const guess =
      epoch.time + Math.round((year - epoch.year) * (/^islamic/.test(calendar) ? 354.367 : 365.243)) * DAY_MS;
    const isInMonth = (found: Day): boolean =>
      found.era === era && found.year === year && found.month === month;
    // The shortest month, the Coptic thirteenth, has five days.
    for (let time = guess - 400 * DAY_MS; time < guess + 400 * DAY_MS; time += 5 * DAY_MS) {
      const near = dayAt(calendar, time);
      if (!isInMonth(near)) continue;
      const wanted = time + (day - near.day) * DAY_MS;
      if (isInMonth(dayAt(calendar, wanted))) date = isoOf(wanted);
      break;
    }
  }
  return isCalendarDate(date) ? date : undefined;
}
