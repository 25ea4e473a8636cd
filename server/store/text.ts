/** Values as they are stored: the JSON of the wire, with no components. */

import { decode, encode, type Wire } from '../../shared/values/codec.js';
import { LiitinError } from '../../shared/values/error.js';
import { UsageError } from '../base/errors.js';
import { mutatorsOf } from '../tree/values.js';

/** Of the JSON. Reading takes more of the stack than writing, and what is stored must be readable. */
const MAX_DEPTH = 1000;
const SCALARS: unknown[] = ['Number', 'BigInt', 'Date', 'Bytes'];

export function toText(value: unknown, subject: string): string {
  try {
    const wire = encode(value, subject);
    if (isWithin(wire, MAX_DEPTH)) return JSON.stringify(wire);
  } catch (error) {
    if (error instanceof LiitinError) {
      const [problem] = error.message.split(' cannot be sent');
      throw new UsageError(
        `${problem} cannot be stored. Use JSON, undefined, Date, bigint, Map, Set or Uint8Array.`,
      );
    }
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
  }
  throw new UsageError(`${subject}: the value nests too deeply to be stored. Flatten it.`);
}

/** A new copy each time. Throws a `SyntaxError` for text that is damaged. */
export function fromText(text: string): unknown {
  const wire = JSON.parse(text) as Wire;
  let cause: unknown;
  try {
    if (isWhole(wire)) return decode(wire);
  } catch (error) {
    cause = error;
  }
  throw new SyntaxError('The JSON is not that of a stored value.', { cause });
}

function isWithin(wire: Wire, depth: number): boolean {
  if (typeof wire !== 'object' || !wire) return true;
  return depth > 0 && Object.values(wire).every((item) => isWithin(item, depth - 1));
}

/** Whether decoding would lose nothing. What it makes `undefined` would be stored as that by the next write. */
function isWhole(wire: Wire | undefined): boolean {
  if (typeof wire !== 'object' || !wire) return true;
  if (Array.isArray(wire)) return wire.every(isWhole);
  const { $: kind, v: payload } = wire;
  if (kind === undefined)
    return Object.keys(wire).every((key) => !/^\$?__proto__$/.test(key) && isWhole(wire[key]));
  if (kind === 'Map' || kind === 'Set') return Array.isArray(payload) && isWhole(payload);
  return kind === 'undefined' || (SCALARS.includes(kind) && typeof payload !== 'object');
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
