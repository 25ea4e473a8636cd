/**
 * Zod drops the promise of an async check whenever it gives up on a run, and awaits those of several checks in
 * turn. One that rejects meanwhile would end the process, and nothing in Zod's API leads to it.
 */

import { promiseHooks } from 'node:v8';

/** The promises that the runs under way have made, directly or in a continuation. */
const owned = new WeakSet<Promise<unknown>>();
const unmarked: Promise<unknown>[] = [];
let inside = false;
let runs = 0;
let made = 0;
let stop: (() => void) | undefined;

/** Runs `work`. Until its outcome has settled, no promise that it makes counts as an unhandled rejection. */
export function withoutStrays<T>(work: () => T): T {
  if (!runs++) stop = promiseHooks.createHook({ init, before, after: () => leave(false) }) as () => void;
  const wasInside = inside;
  let outcome: T | undefined;
  inside = true;
  try {
    return (outcome = work());
  } finally {
    leave(wasInside);
    if (outcome instanceof Promise) outcome.then(end, end);
    else end();
  }
}

/** How many promises such work has made so far. */
export function promisesMade(): number {
  return made;
}

function init(promise: Promise<unknown>): void {
  if (!inside) return;
  made++;
  owned.add(promise);
  unmarked.push(promise);
}

function before(promise: Promise<unknown>): void {
  inside = owned.has(promise);
}

function leave(wasInside: boolean): void {
  inside = false;
  // The `then` of a subclass may start work, or count as awaiting it.
  while (unmarked.length) {
    const promise = unmarked.pop()!;
    if (promise.constructor === Promise) promise.catch(() => {});
  }
  inside = wasInside;
}

function end(): void {
  if (!--runs) stop?.();
}
