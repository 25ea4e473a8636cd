/** Runs the function of an `update`, which may return the next value, or change the one that it is given. */

import { UsageError } from '../base/errors.js';
import { isPromiseLike } from '../base/validation.js';
import { fromText, toText } from './text.js';

export interface UpdateContext {
  readonly subject: string;
  /** The initial value's text. It is all that tells what kind of value is meant. */
  readonly initial: string;
  report(error: unknown): void;
}

/** @returns The next text. Throws rather than store what the function returned by accident. */
export function updated(text: string, change: (value: never) => unknown, context: UpdateContext): string {
  const { subject } = context;
  const given = fromText(text);
  const removed = watchRemovals(given);
  const result = change(given as never);
  // It is refused below, and the function runs on.
  if (isPromiseLike(result)) Promise.resolve(result).catch(context.report);
  if (result === given || isPromiseLike(result)) return toText(result, subject);

  const refuse = (what: string): never => {
    throw new UsageError(
      `${subject}: nothing was stored, as update's function returned ${what}. Return the whole new value, or change an object in place and return nothing. To store another kind of value, call set.`,
    );
  };
  const initial = (): unknown => fromText(context.initial);
  const now = isObject(given) ? toText(given, subject) : text;
  // A function that takes no value cannot have meant to change it.
  if (now === text && !change.length) return toText(result, subject);
  if (result === undefined && (now !== text || initial() !== undefined))
    return isObject(given) ? now : refuse('nothing');
  if (result === undefined || !isObject(given)) return toText(result, subject);

  if (removed.has(result)) refuse('what it took out of the value');
  const isOtherKind = result !== null && kindOf(result) !== kindOf(given);
  if (now !== text && (isOtherKind || holds(given, result)))
    refuse('something other than the value that it changed');
  // As when `set.delete(x)` finds nothing, or `value.list.sort()` has nothing to do.
  if (isOtherKind && kindOf(given) === kindOf(initial()) && (!isObject(result) || holds(given, result)))
    refuse(isObject(result) ? 'a part of the value' : `a ${typeof result}`);
  return toText(result, subject);
}

/** `(list) => list.splice(index, 1)` returns an array too, but of what was to go. */
function watchRemovals(value: unknown): Set<unknown> {
  const results = new Set<unknown>();
  for (const name of Array.isArray(value) ? (['splice', 'pop', 'shift'] as const) : []) {
    const remove = (...args: unknown[]): unknown => {
      const result: unknown = Reflect.apply(Array.prototype[name], value, args);
      results.add(result);
      return result;
    };
    Object.defineProperty(value, name, { value: remove });
  }
  return results;
}

/** Whether `inner` is a part of `outer`, as what an assignment evaluates to is. */
function holds(outer: unknown, inner: unknown): boolean {
  if (!isObject(outer) || outer instanceof Uint8Array) return false;
  const items = outer instanceof Map || outer instanceof Set ? [...outer.values()] : Object.values(outer);
  return items.some((item) => item === inner || holds(item, inner));
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}
