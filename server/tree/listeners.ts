import { isPromiseLike } from '../base/validation.js';

export type Listener = (detail: unknown) => unknown;

/** A promise for each listener that threw or is still running. */
export type Outcomes = PromiseLike<unknown>[];

const thrown = new WeakMap<PromiseLike<unknown>, { error: unknown }>();

/** Runs the application's code. @returns A promise, if it threw or is still running. */
export function attempt(run: () => unknown): Promise<unknown> | undefined {
  try {
    const result = run();
    // A thenable may throw from `then`, or do its work again at each call.
    return isPromiseLike(result) ? Promise.resolve(result) : undefined;
  } catch (error) {
    const outcome = Promise.reject(error);
    thrown.set(outcome, { error });
    return outcome;
  }
}

/** Calls `listener` if an outcome fails: now, if its listener has thrown already. */
export function onFailure(outcome: PromiseLike<unknown>, listener: (error: unknown) => void): void {
  const known = thrown.get(outcome);
  if (known) listener(known.error);
  else outcome.then(undefined, listener);
}

/** One component's listeners. */
export class Listeners {
  /**
   * Replaced and never changed, so a listener may add or remove others while it runs. Most components have
   * one or two, for which a Map would take five times the memory.
   */
  #entries: readonly { event: string; listener: Listener }[] = [];

  /** @returns A function that removes this one listener. */
  add(event: string, listener: Listener): () => void {
    const entry = { event, listener };
    // A spread would leave room for 16 more.
    this.#entries = this.#entries.concat(entry);
    return () => void (this.#entries = this.#entries.filter((other) => other !== entry));
  }

  has(event: string): boolean {
    return this.#entries.some((entry) => entry.event === event);
  }

  /** Calls each listener, whatever the others do. */
  fire(event: string, detail: unknown): Outcomes {
    const outcomes: Outcomes = [];
    for (const { event: wanted, listener } of this.#entries) {
      const outcome = wanted === event && attempt(() => listener(detail));
      if (outcome) outcomes.push(outcome);
    }
    return outcomes;
  }
}

/** Waits for every listener. The first failure is the result; the others must not go unheard. */
export function allOf(outcomes: Outcomes, report: (error: unknown) => void): Promise<void> | undefined {
  if (!outcomes.length) return undefined;
  return Promise.allSettled(outcomes).then((results) => {
    const [first, ...others] = results.filter((result) => result.status === 'rejected');
    for (const { reason } of others) report(reason);
    if (first) throw first.reason;
  });
}
