import * as v from '../contract/schemas.js';
import type { Schema } from '../contract/rpc.js';

/**
 * What the user has entered, when it is no value for the field. It travels in the value's place, so all
 * that holds for an edit holds for it: it is in order with calls, an echo does not overwrite it, and a
 * value that the server sets replaces it. On both sides the field's `value` reads `null` meanwhile.
 */
export interface BadInput {
  text: string;
  /** For the user, in the page's words. */
  reason: string;
}

export function isBadInput(entry: unknown): entry is BadInput {
  return typeof entry === 'object' && entry !== null && 'reason' in entry;
}

/** The schema of an edit that may be {@link BadInput}. Its type is that of `value` as users of the field see it. */
export function orBadInput<T>(value: v.GenericSchema<T>): Schema<T | null | BadInput, T | null> {
  const badInput = v.object({ text: v.string(), reason: v.pipe(v.string(), v.nonEmpty()) });
  return v.nullable(v.union([value, badInput])) as Schema<T | null | BadInput, T | null>;
}
