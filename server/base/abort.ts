/** Node.js ends the process when a listener of an `AbortSignal` throws or rejects. These signals report it. */

import type { Report } from './errors.js';

type Add = Parameters<AbortSignal['addEventListener']>;
type Remove = Parameters<AbortSignal['removeEventListener']>;
type Guard = (this: AbortSignal, event: Event) => void;

const reporters = new WeakMap<AbortSignal, () => Report>();
/** One for each listener, so that adding it twice and removing it work as ever. */
const guards = new WeakMap<object, Guard>();

/** @param reporter Asked as a listener starts: where its failure goes, however late that comes. */
export function guardedController(reporter: () => Report): AbortController {
  const controller = new AbortController();
  reporters.set(Object.defineProperties(controller.signal, methods), reporter);
  return controller;
}

/** A guarded signal that follows `source`. */
export function guardedSignal(source: AbortSignal, report: Report): AbortSignal {
  const controller = guardedController(() => report);
  if (source.aborted) controller.abort(source.reason);
  else source.addEventListener('abort', () => controller.abort(source.reason), { once: true });
  return controller.signal;
}

// `onabort` goes through these too.
const methods: PropertyDescriptorMap = {
  addEventListener: {
    configurable: true,
    writable: true,
    value(this: AbortSignal, ...[type, listener, options]: Add): void {
      AbortSignal.prototype.addEventListener.call(this, type, guardOf(listener), options);
    },
  },
  removeEventListener: {
    configurable: true,
    writable: true,
    value(this: AbortSignal, ...[type, listener, options]: Remove): void {
      AbortSignal.prototype.removeEventListener.call(this, type, guards.get(listener) ?? listener, options);
    },
  },
};

function guardOf(listener: Add[1]): Add[1] {
  if (Object(listener) !== listener) return listener;
  let guard = guards.get(listener);
  if (!guard) {
    guard = function (event) {
      const run = async (): Promise<unknown> =>
        typeof listener === 'function' ? listener.call(this, event) : listener.handleEvent(event);
      const report = reporters.get(this)!();
      run().catch(report);
    };
    guards.set(listener, guard);
  }
  return guard;
}
