import { isPromiseLike } from '../validation.js';

export type Listener = (detail: unknown) => unknown;

/** One component's listeners, by event. */
export class Listeners {
  /** Lists are replaced and never changed, so a listener may add or remove others while it runs. */
  readonly #byEvent = new Map<string, readonly { listener: Listener }[]>();

  /** @returns A function that removes this one listener. */
  add(event: string, listener: Listener): () => void {
    const entry = { listener };
    this.#byEvent.set(event, [...(this.#byEvent.get(event) ?? []), entry]);
    return () => {
      const rest = this.#byEvent.get(event)?.filter((other) => other !== entry);
      if (rest?.length) this.#byEvent.set(event, rest);
      else this.#byEvent.delete(event);
    };
  }

  has(event: string): boolean {
    return this.#byEvent.has(event);
  }

  /**
   * Calls each listener, whatever the others do.
   *
   * @returns A promise for each that threw or is still running.
   */
  fire(event: string, detail: unknown): PromiseLike<unknown>[] {
    const outcomes: PromiseLike<unknown>[] = [];
    for (const { listener } of this.#byEvent.get(event) ?? []) {
      try {
        const result = listener(detail);
        if (isPromiseLike(result)) outcomes.push(result);
      } catch (error) {
        outcomes.push(Promise.reject(error));
      }
    }
    return outcomes;
  }
}
