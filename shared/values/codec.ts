import { LiitinError } from './error.js';

/**
 * A value as it travels: plain JSON. What JSON cannot say is an object `{ $: kind, v: payload }`,
 * and a data key that starts with `$` gets a second `$`.
 */
export type Wire = null | boolean | number | string | Wire[] | { [key: string]: Wire };

/** Gives the wire id of an object that stands for a component, and `undefined` for any other. */
export type Identify = (value: object) => number | undefined;

/**
 * Turns a value into JSON data, or throws an error that says where in it the trouble is.
 *
 * @param subject What the value is, for that error: `<my-list> items`.
 */
export function encode(value: unknown, subject: string, identify?: Identify): Wire {
  const trail: (string | number)[] = [subject];
  const ancestors = new Set<object>();

  const refuse = (what: string): never => {
    throw new LiitinError(
      'invalid-argument',
      `${trail.join('.')}: ${what} cannot be sent. Use JSON, undefined, Date, bigint, Map, Set, Uint8Array or a component.`,
    );
  };

  const step = (item: unknown, key: string | number): Wire => {
    trail.push(key);
    const wire = key === '__proto__' ? refuse('this key') : visit(item);
    trail.pop();
    return wire;
  };

  const visitContainer = (item: object): Wire => {
    if (Array.isArray(item)) return Array.from(item, step);
    if (item instanceof Map) return { $: 'Map', v: Array.from(item, step) };
    if (item instanceof Set) return { $: 'Set', v: Array.from(item, step) };
    // Comparing with Object.prototype would refuse the plain objects of another frame.
    const prototype: unknown = Object.getPrototypeOf(item);
    if (prototype && Object.getPrototypeOf(prototype)) refuse(`an instance of ${item.constructor.name}`);
    const wire: Record<string, Wire> = {};
    for (const [key, member] of Object.entries(item))
      wire[key[0] === '$' ? `$${key}` : key] = step(member, key);
    return wire;
  };

  const visit = (item: unknown): Wire => {
    if (item === null || typeof item === 'string' || typeof item === 'boolean') return item;
    if (item === undefined) return { $: 'undefined' };
    if (typeof item === 'bigint') return { $: 'BigInt', v: String(item) };
    if (typeof item === 'number') {
      if (Object.is(item, -0)) return { $: 'Number', v: '-0' };
      return Number.isFinite(item) ? item : { $: 'Number', v: String(item) };
    }
    if (typeof item !== 'object') return refuse(`a ${typeof item}`);
    if (item instanceof Date) return { $: 'Date', v: String(+item) };
    if (item instanceof Uint8Array) return { $: 'Bytes', v: toBase64(item) };
    const id = identify?.(item);
    if (id !== undefined) return { $: 'Component', v: id };
    if (ancestors.has(item)) refuse('a circular reference');
    ancestors.add(item);
    const wire = visitContainer(item);
    ancestors.delete(item);
    return wire;
  };

  return visit(value);
}

/** The reverse of {@link encode}. It throws on some malformed input, and never alters a prototype. */
export function decode(wire: Wire | undefined, resolve?: (id: number) => unknown): unknown {
  if (!wire || typeof wire !== 'object') return wire;
  if (Array.isArray(wire)) return wire.map((item) => decode(item, resolve));
  const { $: kind, v: payload } = wire;
  switch (kind) {
    case undefined:
      return Object.fromEntries(
        Object.entries(wire).map(([key, item]) => [
          key[0] === '$' ? key.slice(1) : key,
          decode(item, resolve),
        ]),
      );
    case 'Number':
      return Number(payload);
    case 'BigInt':
      return BigInt(payload as string);
    case 'Date':
      return new Date(Number(payload));
    case 'Bytes': {
      const text = atob(payload as string);
      // `Uint8Array.from` would first make a list of the characters.
      return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
    }
    case 'Map':
      return new Map(decode(payload, resolve) as [unknown, unknown][]);
    case 'Set':
      return new Set(decode(payload, resolve) as unknown[]);
    case 'Component':
      return resolve?.(payload as number);
    default:
      return undefined;
  }
}

function toBase64(bytes: Uint8Array): string {
  let text = '';
  // In slices, since each byte is an argument.
  for (let at = 0; at < bytes.length; at += 8192)
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}
