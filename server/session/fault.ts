import { inspect } from 'node:util';
import type { FaultFrame } from '../../shared/wire/fault.js';

const MAX_DETAILS = 20_000;

/** Anything may be thrown, and `String` fails on some objects. */
export function summaryOf(error: unknown): string {
  return error instanceof Error || typeof error !== 'object' ? String(error) : inspect(error);
}

/** The Socket.IO event, as JSON, that shows an exception to a page's inspector. */
export function faultEvent(error: unknown): string {
  const details = inspect(error).slice(0, MAX_DETAILS);
  const text = error instanceof Error ? `${error.name}: ${error.message}` : details;
  const frame: FaultFrame = [0, 0, { summary: text.slice(0, MAX_DETAILS).split('\n', 1)[0]!, details }];
  return JSON.stringify(['m', ...frame]);
}
