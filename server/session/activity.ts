import { runningHandler, type RunningHandler } from '../model/user-wait.js';
import type { NodeHost } from '../tree/component-node.js';

/** For each UI that has any, how many of its activities wait for the user. */
const waiters = new WeakMap<NodeHost, number>();

/**
 * An answer wakes the handler that asked a few microtasks later. Between the two the UI must not look idle, so
 * whatever may have given one counts as work until the next turn.
 */
function endWork(host: NodeHost, end: () => void): void {
  if (waiters.has(host)) setImmediate(end);
  else end();
}

/** The application's code, as it runs for one request: busy until it ends, but not while it waits for the user. */
export class Activity implements RunningHandler {
  ended = false;
  /** Whether the user started it, with a click or a key. */
  isGesture = false;
  /** Called when it begins or ceases to wait for the user. */
  onWait: ((waiting: boolean) => void) | undefined;

  readonly #begin: () => () => void;
  #endWork: (() => void) | undefined;
  #questions = 0;

  /** @param begin Called whenever it becomes busy. What it returns is called when it no longer is. */
  constructor(
    readonly host: NodeHost,
    begin: () => () => void,
  ) {
    this.#begin = begin;
  }

  /** The one whose code runs now. */
  static current(host: NodeHost): Activity | undefined {
    const handler = runningHandler.getStore();
    return handler instanceof Activity && handler.host === host && !handler.ended ? handler : undefined;
  }

  get isWaiting(): boolean {
    return this.#questions > 0;
  }

  /** Runs its code. Call `end` when that has finished. */
  run<T>(code: () => T): T {
    this.#endWork = this.#begin();
    return this.resume(code);
  }

  /** Runs more of its code. */
  resume<T>(code: () => T): T {
    return runningHandler.run(this, code);
  }

  pause(): () => void {
    if (this.#questions++ === 0) {
      this.#count(1);
      this.#rest();
      this.onWait?.(true);
    }
    return () => {
      if (this.ended || --this.#questions) return;
      this.#endWork = this.#begin();
      this.#count(-1);
      this.onWait?.(false);
    };
  }

  /** Calling it again does nothing. */
  end(): void {
    if (this.ended) return;
    this.ended = true;
    // It lost a race, or its question had only a callback.
    if (this.isWaiting) this.#count(-1);
    this.#questions = 0;
    this.#rest();
  }

  #rest(): void {
    if (this.#endWork) endWork(this.host, this.#endWork);
    this.#endWork = undefined;
  }

  #count(change: number): void {
    const count = (waiters.get(this.host) ?? 0) + change;
    if (count) waiters.set(this.host, count);
    else waiters.delete(this.host);
  }
}
