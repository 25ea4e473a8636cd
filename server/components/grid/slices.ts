/** Does long work a little at a time. All grids of the process share one slice in each turn of the event loop. */

const SLICE_MS = 8;

/** Work that yields wherever it may be interrupted. */
export type Steps<T> = Generator<void, T, void>;

/** When this turn's slice ends, once it has begun. */
let deadline: number | undefined;
const waiting: (() => void)[] = [];

function sliceEnd(): number {
  if (deadline === undefined) {
    deadline = performance.now() + SLICE_MS;
    setImmediate(nextTurn);
  }
  return deadline;
}

/** The first to wake may use the whole slice, so they take turns at being first. */
function nextTurn(): void {
  deadline = undefined;
  const woken = waiting.splice(0);
  if (woken.length > 1) woken.push(woken.shift()!);
  for (const wake of woken) wake();
}

function nextSlice(): Promise<void> {
  return new Promise((resolve) => waiting.push(resolve));
}

/** Does a short piece of work now, or in the first slice that has time left. */
export async function inSlice(work: () => void): Promise<void> {
  while (performance.now() >= sliceEnd()) await nextSlice();
  work();
}

/** Work that advances while someone waits for it, and is done once however many do. */
export class Sliced<T> {
  readonly #steps: Steps<T>;
  #outcome: { value: T } | { error: unknown } | undefined;

  constructor(steps: Steps<T>) {
    this.#steps = steps;
  }

  async result(signal: AbortSignal): Promise<T> {
    for (;;) {
      signal.throwIfAborted();
      this.#advance();
      if (this.#outcome && 'error' in this.#outcome) throw this.#outcome.error;
      if (this.#outcome) return this.#outcome.value;
      await nextSlice();
    }
  }

  #advance(): void {
    try {
      while (!this.#outcome && performance.now() < sliceEnd()) {
        const step = this.#steps.next();
        if (step.done) this.#outcome = { value: step.value };
      }
    } catch (error) {
      this.#outcome = { error };
    }
  }
}
