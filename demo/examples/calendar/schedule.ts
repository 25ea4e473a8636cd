import { LiitinError } from 'liitin/server';
import type { Entry } from './contract.js';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** `weekday` 1 is Monday, and `weeks` is how often it comes round. */
const routines = [
  { title: 'Planning', color: '#3b82f6', weekday: 1, weeks: 1, from: 9, to: 10.5 },
  { title: 'Design review', color: '#a855f7', weekday: 2, weeks: 2, from: 13, to: 15 },
  { title: 'Team lunch', color: '#f59e0b', weekday: 3, weeks: 1, from: 11.5, to: 13 },
  { title: 'Workshop', color: '#ec4899', weekday: 4, weeks: 3, from: 10, to: 13 },
  { title: 'Release', color: '#10b981', weekday: 5, weeks: 1, from: 14, to: 16 },
];

/** A diary with no first or last day, of which a browser can only ever be sent a part. */
export class Schedule {
  /** The entries that have been asked for, some of them since moved. */
  readonly #entries = new Map<string, Entry>();

  between(start: Date, end: Date): Entry[] {
    if (+end - +start > 62 * DAY) throw new LiitinError('too-large', 'Ask for two months at most.');
    for (let day = Math.floor(+start / DAY); day * DAY < +end; day++) {
      for (const { title, color, weekday, weeks, from, to } of routines) {
        const id = `${title} ${day}`;
        const due = new Date(day * DAY).getUTCDay() === weekday && Math.floor(day / 7) % weeks === 0;
        if (!due || this.#entries.has(id)) continue;
        const at = (hour: number): Date => new Date(day * DAY + hour * HOUR);
        this.#entries.set(id, { id, title, color, start: at(from), end: at(to) });
      }
    }
    return [...this.#entries.values()].filter((entry) => entry.start < end && entry.end > start);
  }

  get(id: string): Entry {
    const entry = this.#entries.get(id);
    if (entry) return entry;
    throw new LiitinError('unknown-entry', 'That entry is not in the diary. Pick another.');
  }

  move(id: string, start: Date, end: Date): Entry {
    const entry = this.get(id);
    if (end <= start) throw new LiitinError('refused', `${entry.title} must end after it starts.`);
    if (start.getUTCDay() % 6 === 0)
      throw new LiitinError('refused', `${entry.title} cannot be at a weekend.`);
    return Object.assign(entry, { start, end });
  }
}
