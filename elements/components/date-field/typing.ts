import type { Bounds } from '../../../shared/parts/bounds.js';
import { epochAt, today } from './calendar.js';
import { readDate } from './date-text.js';
import { fold, Vocabulary } from './vocabulary.js';

/**
 * Whether text that is a date may be only the way to another, as 12/31/20 is to 12/31/2026, and 2026-12-3
 * to 2026-12-31.
 */
export function mayGoOn(
  text: string,
  caret: number,
  language: string,
  { min, max }: Bounds<string>,
): boolean {
  const { date, isShort } = readDate(text, language);
  if (!date) return false;
  const [before, after] = [text.slice(0, caret), text.slice(caret)];
  const gives = (digits: string): boolean =>
    (readDate(before + digits + after, language).date ?? date) !== date;
  if ([...'012'].some(gives)) return true;
  const typed = /\d*$/.exec(fold(before))![0];
  if (typed.length === 6) return true;
  if (!isShort) return false;
  // Two digits are the year itself if no year in use begins with them. 9999 is a common way to say never.
  const { year } = epochAt(Vocabulary.of(language).calendar, today());
  const years = [min, max, '9999', ...[-200, -100, 0, 100].map((away) => `${year + away}`)];
  const isCentury = /^(1\d|2[01])$/.test(typed) || years.some((each) => each?.slice(0, 2) === typed);
  return isCentury && readDate(`${before}04${after}`, language).date !== undefined;
}
