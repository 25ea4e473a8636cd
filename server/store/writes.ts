import { AsyncLocalStorage } from 'node:async_hooks';
import { watchedPromise } from '../../shared/values/watched-promise.js';
import { isPromiseLike } from '../base/validation.js';

/** The writes that one call has started. */
interface Scope {
  landings?: Promise<void>[];
  /** Of those that failed with nobody waiting for them. */
  failures?: unknown[];
  /** A timer that the handler has set is still in its scope, long after the reply. */
  answered: boolean;
}

const scopes = new AsyncLocalStorage<Scope | undefined>();

/** Runs work that serves every call as part of none. */
export function outsideCalls(run: () => void): void {
  if (scopes.getStore()) scopes.run(undefined, run);
  else run();
}

/** An app's writes under way, and which call started each. */
export class Writes {
  /** Following a handler across its awaits slows every promise a little, so that begins only with a need. */
  followsCalls = false;

  readonly #landings = new Set<Promise<void>>();
  readonly #report: (error: unknown) => void;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  /** Starts a write. If it fails and nobody has awaited it, its call fails, or else `onError` is told. */
  start<T>(write: () => Promise<T>): Promise<T> {
    const scope = scopes.getStore();
    const ignored = (error: unknown): void =>
      scope && !scope.answered ? void (scope.failures ??= []).push(error) : this.#report(error);
    return watchedPromise<T>(ignored, (resolve, reject) => {
      const landing = new Promise<T>((settle) => settle(write()))
        .then(resolve, (error: unknown) => {
          reject(error);
          // Until it is known whether anyone waits for it.
          return new Promise<void>(setImmediate);
        })
        .then(() => void this.#landings.delete(landing));
      this.#landings.add(landing);
      if (scope && !scope.answered) (scope.landings ??= []).push(landing);
    });
  }

  /** Runs a handler. Its outcome becomes a promise if it has to wait for the writes that it started. */
  follow(handler: () => unknown): unknown {
    if (!this.followsCalls) return handler();
    const scope: Scope = { answered: false };
    let outcome: unknown;
    try {
      outcome = scopes.run(scope, handler);
    } catch (error) {
      outcome = Promise.reject(error);
    }
    if (scope.landings || isPromiseLike(outcome)) return this.#conclude(scope, outcome);
    scope.answered = true;
    return outcome;
  }

  /** Resolves when no write is under way. */
  async settled(): Promise<void> {
    while (this.#landings.size) await Promise.all(this.#landings);
  }

  async #conclude(scope: Scope, outcome: unknown): Promise<unknown> {
    const [result] = await Promise.allSettled([outcome]);
    while (scope.landings?.length) await Promise.all(scope.landings.splice(0));
    scope.answered = true;
    const failures = scope.failures?.splice(0) ?? [];
    if (result.status === 'fulfilled' && !failures.length) return result.value;
    const first: unknown = result.status === 'rejected' ? result.reason : failures.shift();
    for (const other of failures) this.#report(other);
    throw first;
  }
}
