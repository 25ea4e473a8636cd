/** Values as they are stored: the JSON of the wire, with no components. */

import { decode, encode, type Wire } from '../../shared/values/codec.js';
import { UsageError } from '../base/errors.js';
import { mutatorsOf } from '../tree/values.js';

export function toText(value: unknown, subject: string): string {
  try {
    return JSON.stringify(encode(value, subject));
  } catch (error) {
    const [problem] = (error as Error).message.split(' cannot be sent');
    throw new UsageError(
      `${problem} cannot be stored. Use JSON, undefined, Date, bigint, Map, Set or Uint8Array.`,
    );
  }
}

/** A new copy each time. */
export function fromText(text: string): unknown {
  return decode(JSON.parse(text) as Wire);
}

/** For a value that many UIs hold: a change in place, which no other node would see, then throws. */
export function freeze<T>(value: T): T {
  if (typeof value !== 'object' || !value || value instanceof Uint8Array) return value;
  const isCollection = value instanceof Map || value instanceof Set;
  for (const item of isCollection ? value : Object.values(value)) freeze(item);
  // Freezing does not reach what these hold.
  if (isCollection || value instanceof Date)
    for (const name of mutatorsOf(value)) Object.defineProperty(value, name, { value: refuseChange });
  return Object.freeze(value);
}

function refuseChange(): never {
  throw new UsageError('A stored value or an event cannot be changed in place. Call update, or make a copy.');
}

/** @returns How errors refer to what `method` gives for this name. */
export function subjectOf(method: string, name: string): string {
  // Redis would store a lone surrogate as U+FFFD, and two names would become one.
  if (typeof name === 'string' && name && Buffer.from(name).toString() === name)
    return `${method}(${JSON.stringify(name)})`;
  throw new UsageError(`${method}: the name must be text, and not empty.`);
}

/** About what a node's copy of a stored value takes: its text, and the value that is read from that. */
export function bytesOfCopy(text: string): number {
  return 4 * text.length;
}
