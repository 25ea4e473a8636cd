import { UsageError } from '../../base/errors.js';

/** Checks the result of one of the application's functions that must answer at once. */
export function notPromise<T>(result: T, name: string): T {
  const promise = result as Partial<PromiseLike<unknown>> | undefined;
  if (typeof promise?.then !== 'function') return result;
  // Its failure would end the process.
  promise.then(undefined, () => {});
  throw new UsageError(
    `<lt-grid> ${name}: it returned a promise. Load what it needs with the rows, in fetch.`,
  );
}
