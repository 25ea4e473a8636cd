/** Runs work of which only the newest counts. Starting some aborts what came before it. */
export class LatestTask {
  #abort: AbortController | undefined;
  #waiting: (() => void)[] = [];

  /**
   * Starts the work in a microtask, so that changes made together cost one run.
   *
   * @param work Must handle its own failures.
   * @returns A promise that resolves when the newest work has ended, or all was cancelled.
   */
  run(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.#abort?.abort();
    const { signal } = (this.#abort = new AbortController());
    queueMicrotask(() => {
      if (!signal.aborted) void work(signal).finally(() => signal.aborted || this.#end());
    });
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  cancel(): void {
    this.#abort?.abort();
    this.#end();
  }

  #end(): void {
    this.#abort = undefined;
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
