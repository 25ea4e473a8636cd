/** Keeps the failures of the application's functions from ending the process. */

import { UsageError } from '../../base/errors.js';

type Listener = Parameters<AbortSignal['addEventListener']>[1];

/** Checks the result of a function that must answer at once. */
export function notPromise<T>(result: T, name: string): T {
  const promise = result as Partial<PromiseLike<unknown>> | undefined;
  if (typeof promise?.then !== 'function') return result;
  promise.then(undefined, () => {});
  throw new UsageError(
    `<lt-grid> ${name}: it returned a promise. Load what it needs with the rows, in fetch.`,
  );
}

/** A controller whose signal reports a listener's failure. Node.js would throw it where nothing can catch it. */
export function guardedController(report: (error: unknown) => void): AbortController {
  const controller = new AbortController();
  const { signal } = controller;
  const { addEventListener, removeEventListener } = signal;
  const guards = new WeakMap<Listener, Listener>();
  const guard = (listener: Listener): Listener => {
    if (Object(listener) !== listener) return listener;
    const guarded = async (event: Event): Promise<void> => {
      try {
        await (typeof listener === 'function' ? listener.call(signal, event) : listener.handleEvent(event));
      } catch (error) {
        report(error);
      }
    };
    if (!guards.has(listener)) guards.set(listener, guarded);
    return guards.get(listener)!;
  };
  Object.defineProperties(signal, {
    addEventListener: {
      configurable: true,
      value: (type: string, listener: Listener, options?: object) =>
        addEventListener.call(signal, type, guard(listener), options),
    },
    removeEventListener: {
      configurable: true,
      value: (type: string, listener: Listener, options?: object) =>
        removeEventListener.call(signal, type, guards.get(listener) ?? listener, options),
    },
  });
  return controller;
}
