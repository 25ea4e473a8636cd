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
  const spliced = watchSplices(given);
  const result = change(given as never);
  // It is refused below, and the function runs on.
  if (isPromiseLike(result)) Promise.resolve(result).catch(context.report);
  if (result === given || result === null || isPromiseLike(result)) return toText(result, subject);

  const changed = textIfChanged(given, text, subject);
  if (result === undefined && changed) return changed;
  const refuse = (what: string): never => {
    throw new UsageError(
      `${subject}: nothing was stored, as update's function returned ${what}. Return the whole new value, or change an object in place and return nothing. To store another kind of value, call set.`,
    );
  };
  if (changed && (kindOf(result) !== kindOf(given) || spliced.has(result) || holds(given, result)))
    refuse('something else than the value that it changed');
  // One that takes no value cannot have meant to change it.
  if (changed || isObject(result) || !change.length) return toText(result, subject);

  const initial = fromText(context.initial);
  if (result === undefined && initial !== undefined) return isObject(given) ? text : refuse('nothing');
  if (isObject(given) && kindOf(given) === kindOf(initial)) refuse(`a ${typeof result}`);
  return toText(result, subject);
}

function textIfChanged(value: unknown, text: string, subject: string): string | undefined {
  const now = isObject(value) ? toText(value, subject) : text;
  return now === text ? undefined : now;
}

/** `(list) => list.splice(index, 1)` returns an array too, but of what was to go. */
function watchSplices(value: unknown): Set<unknown> {
  const results = new Set<unknown>();
  if (!Array.isArray(value)) return results;
  const splice = (...args: unknown[]): unknown => {
    const removed: unknown = Reflect.apply(Array.prototype.splice, value, args);
    results.add(removed);
    return removed;
  };
  Object.defineProperty(value, 'splice', { value: splice });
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
