/** The checks that everything from a browser passes before any other code sees it. */

import type { Wire } from '../../shared/values/codec.js';
import { LiitinError } from '../../shared/values/error.js';
import * as Op from '../../shared/wire/op.js';
import type { ClientOp, Frame, Goodbye, Hello } from '../../shared/wire/protocol.js';
import type { Budget } from '../base/budget.js';

export const MALFORMED: Goodbye = {
  failure: ['invalid-argument', 'The server got a malformed message. Use a Liitin client.'],
  retry: false,
};

/** Stands for a value that has more in it than `limits.values` allows. */
export const TOO_MANY = { $: 'too-many' };

/** Stands for a value that there was no room for. */
export class Withheld {
  /** The value's type, as a page names that of one which is too large to send. */
  readonly $: string;

  constructor(
    value: unknown,
    readonly lacking: Budget,
  ) {
    this.$ = typeof value;
  }
}

/** Throws if a value only stands for one that was too large. */
export function refuseStandIn(wire: unknown, mostValues: number, subject: string): void {
  if (wire instanceof Withheld) throw wire.lacking.refusal(subject);
  if ((wire as { $?: unknown } | null | undefined)?.$ !== TOO_MANY.$) return;
  const message = `${subject}: it has more values than limits.values, ${mostValues}, allows. Send less at a time, or raise the limit.`;
  throw new LiitinError('too-large', message, { issues: ['This is too long to send.'] });
}

/** Parsing a bigint takes more than linear time. */
const MAX_BIGINT_DIGITS = 4096;
const MAX_TAB_LENGTH = 1000;

type Check = (value: unknown) => boolean;

const count: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const text: Check = (value) => typeof value === 'string';
const typing: Check = (value) => Array.isArray(value) && value.length === 4 && value.every(count);
const anything: Check = () => true;
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);

/** What follows the op code and the id in each operation. */
const shapes = new Map<unknown, Check[]>([
  [Op.CALL, [count, text, anything]],
  [Op.RESULT, [anything]],
  [Op.ERROR, [text, text]],
  [Op.SUBSCRIBE, [text, anything]],
  [Op.UNSUBSCRIBE, []],
  [Op.EVENT, [count, text, anything]],
  [Op.EDIT, [count, text, anything, optional(typing)]],
  [Op.PING, []],
]);

function isOperation(operation: unknown): operation is ClientOp {
  if (!Array.isArray(operation) || !count(operation[1])) return false;
  const shape = shapes.get(operation[0]);
  return (
    shape !== undefined &&
    operation.length <= shape.length + 2 &&
    shape.every((check, at) => check(operation[at + 2]))
  );
}

export function isFrame(frame: unknown[]): frame is Frame {
  const [number, received, body] = frame;
  return (
    count(number) && count(received) && (number === 0 || (Array.isArray(body) && body.every(isOperation)))
  );
}

const subscriptions: Check = (value) =>
  Array.isArray(value) && value.every((operation) => isOperation(operation) && operation[0] === Op.SUBSCRIBE);

export function isHello(hello: Partial<Hello>): hello is Hello {
  return (
    count(hello.received) &&
    count(hello.issued) &&
    [hello.secret, hello.token ?? undefined, hello.endpoint, hello.tab].every(optional(text)) &&
    // The UI keeps it after the link has gone.
    (hello.tab?.length ?? 0) <= MAX_TAB_LENGTH &&
    optional(count)(hello.serial) &&
    optional(subscriptions)(hello.first)
  );
}

/**
 * Throws unless a value is well formed, nests `depth` deep at most, and has no key that could reach a prototype.
 *
 * @returns Whether it needs decoding, which plain JSON does not.
 */
export function screen(wire: Wire | undefined, depth: number, subject: string, level = 1): boolean {
  if (typeof wire !== 'object' || wire === null) return false;
  // Socket.IO's attachments, which only the application's own server lets through.
  if (ArrayBuffer.isView(wire)) refuse(subject, 'the value is malformed. Send it with a Liitin client');
  let encoded = false;
  let contents: Wire[] | undefined;
  if (Array.isArray(wire)) contents = wire;
  else if (Object.hasOwn(wire, '$')) [encoded, contents] = [true, contentsOf(wire.$, wire.v, subject)];
  else {
    contents = [];
    for (const key in wire) {
      if (key[0] === '$') encoded = true;
      if (isForbidden(key)) refuse(subject, `the key "${key.slice(0, 80)}" is not accepted. Use a Map`);
      contents.push(wire[key]!);
    }
  }
  if (!contents) return encoded;
  if (level > depth) {
    const message = `${subject}: it nests deeper than limits.depth, ${depth}. Flatten it, or raise the limit.`;
    throw new LiitinError('too-large', message);
  }
  for (const item of contents) encoded = screen(item, depth, subject, level + 1) || encoded;
  return encoded;
}

/** An encoder doubles a key's leading `$`. */
function isForbidden(key: string): boolean {
  return key[0] === '$' ? key[1] !== '$' : key === '__proto__' || key === 'constructor';
}

/** What an encoded Set or Map holds. The other kinds hold nothing. */
function contentsOf(kind: Wire | undefined, payload: Wire | undefined, subject: string): Wire[] | undefined {
  if (Array.isArray(payload)) {
    if (kind === 'Set') return payload;
    if (kind === 'Map' && payload.every((entry) => Array.isArray(entry) && entry.length === 2))
      return payload.flat();
  }
  if (!isScalar(kind, payload)) refuse(subject, 'the value is malformed. Send it with a Liitin client');
  return undefined;
}

function refuse(subject: string, problem: string): never {
  throw new LiitinError('invalid-argument', `${subject}: ${problem}.`);
}

function isScalar(kind: Wire | undefined, payload: Wire | undefined): boolean {
  if (kind === 'undefined') return true;
  if (kind === 'Component') return count(payload);
  if (typeof payload !== 'string') return false;
  if (kind === 'BigInt') return payload.length <= MAX_BIGINT_DIGITS && /^-?\d+$/.test(payload);
  if (kind === 'Bytes') return payload.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(payload);
  return kind === 'Number' || kind === 'Date';
}
