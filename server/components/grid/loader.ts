import type { Internals } from '../../model/internals.js';
import { inSlice } from './slices.js';

/** Loads of the same rows that may overlap. With two, one that hangs holds nothing up. */
const MAX_WANTED = 2;
/** Those and the aborted ones that go on regardless. */
const MAX_RUNNING = 8;
/** How long a load waits for room before the oldest is given up. It doubles until one ends. */
const PATIENCE_MS = 10_000;

/** Reads, and returns what shows the result. Neither may fail. */
type Work = (signal: AbortSignal) => Promise<() => void>;

interface Run {
  abort: AbortController;
  callers: (() => void)[];
}

/** Schedules a grid's loads, so that rows show however often they are asked for, and never replace newer ones. */
export class Loader {
  readonly #work: Work;
  readonly #internals: Internals;
  /** Oldest first. */
  readonly #wanted: Run[] = [];
  readonly #running = new Set<Run>();
  /** Who waits for a load that has yet to start. */
  #callers: (() => void)[] = [];
  #next: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #patience = PATIENCE_MS;

  constructor(work: Work, internals: Internals) {
    this.#work = work;
    this.#internals = internals;
  }

  get isBusy(): boolean {
    return this.#next !== undefined || this.#wanted.length > 0;
  }

  /**
   * Starts a load in a microtask, so that changes made together cost one, or else as soon as there is room.
   *
   * @param replaces Whether those under way are for rows that are no longer wanted.
   * @returns A promise that resolves when this load or a later one has shown, or all were cancelled.
   */
  request(replaces: boolean): Promise<void> {
    const orphans = replaces ? this.#abort(this.#wanted.length) : [];
    this.#callers = this.#callers.concat(orphans);
    queueMicrotask(() => this.#start());
    return (this.#next ??= new Promise((resolve) => this.#callers.push(resolve)));
  }

  cancel(): void {
    const callers = [...this.#abort(this.#wanted.length), ...this.#callers.splice(0)];
    this.#next = undefined;
    this.#stopWaiting();
    for (const resolve of callers) resolve();
  }

  #start(): void {
    if (!this.#next) return;
    if (this.#wanted.length >= MAX_WANTED || this.#running.size >= MAX_RUNNING) {
      this.#timer ??= setTimeout(() => this.#giveUp(), this.#patience).unref();
      return;
    }
    const run = { abort: this.#internals.abortController(), callers: this.#callers.splice(0) };
    this.#next = undefined;
    this.#stopWaiting();
    this.#wanted.push(run);
    this.#running.add(run);
    this.#work(run.abort.signal)
      .then((show) => inSlice(() => this.#end(run, show)))
      .catch((error: unknown) => this.#internals.report(error));
  }

  #end(run: Run, show: () => void): void {
    this.#running.delete(run);
    queueMicrotask(() => this.#start());
    const place = this.#wanted.indexOf(run);
    if (place < 0) return;
    this.#wanted.splice(place, 1);
    this.#patience = PATIENCE_MS;
    for (const resolve of [...this.#abort(place), ...run.callers]) resolve();
    show();
  }

  #giveUp(): void {
    this.#timer = undefined;
    this.#patience *= 2;
    if (this.#wanted.length >= MAX_WANTED) this.#callers = this.#callers.concat(this.#abort(1));
    this.#running.delete([...this.#running].find((run) => !this.#wanted.includes(run))!);
    this.#start();
  }

  /** Aborts the oldest. @returns Who waited for them. */
  #abort(count: number): (() => void)[] {
    const runs = this.#wanted.splice(0, count);
    for (const { abort } of runs) abort.abort();
    return runs.flatMap(({ callers }) => callers);
  }

  #stopWaiting(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
