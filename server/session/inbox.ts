import { LiitinError } from '../../shared/values/error.js';
import * as Op from '../../shared/wire/op.js';
import { UI_NAME, type ClientOp } from '../../shared/wire/protocol.js';
import type { Limits } from './options.js';
import { noteRefusal, type NodesById } from './refused-edits.js';
import type { Turn } from './turn.js';

const WAITING_COST = 64;

/** A token bucket. It starts full. */
class Bucket {
  #tokens: number;
  #at = performance.now();

  constructor(
    readonly capacity: number,
    readonly perSecond: number,
  ) {
    this.#tokens = capacity;
  }

  /** Takes a token if that leaves `reserve`. @returns 0, or the milliseconds until it can. */
  take(reserve: number): number {
    if (this.perSecond === Infinity) return 0;
    const now = performance.now();
    this.#tokens = Math.min(this.capacity, this.#tokens + ((now - this.#at) * this.perSecond) / 1000);
    this.#at = now;
    const missing = reserve + 1 - this.#tokens;
    if (missing > 0) return (missing * 1000) / this.perSecond;
    this.#tokens--;
    return 0;
  }
}

export interface InboxTarget {
  readonly outbox: { readonly channel: { readonly acknowledged: number } };
  run(operation: ClientOp): void;
  refuse(id: number, error: LiitinError): void;
  readonly mirror: NodesById;
  readonly turn: Turn;
}

/**
 * Applies `limits.callsPerSecond` to one UI, and keeps order. A call or event past the limit is
 * refused. Edits, subscriptions and what a reconnect replays are no fault of the page, so they wait.
 */
export class Inbox {
  /** Requests up to this id were made before the current link. */
  replayUpTo = 0;
  /** The last frame that the page had when it sent the operation that runs now. */
  seen = 0;

  readonly #limits: Limits;
  readonly #target: InboxTarget;
  readonly #calls: Bucket;
  readonly #subscriptions: Bucket;
  /** A Set, for taking from the front in constant time. */
  #waiting: Set<{ operation: ClientOp; bytes: number; seen: number }> | undefined;
  #bytes = 0;
  #stopped = false;
  #paused = false;
  /** How many components stand on the UI itself. */
  #admissions = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(limits: Limits, target: InboxTarget) {
    const { callsPerSecond, subscriptions } = (this.#limits = limits);
    this.#target = target;
    this.#calls = new Bucket(callsPerSecond, callsPerSecond);
    this.#subscriptions = new Bucket(subscriptions + callsPerSecond, callsPerSecond);
  }

  take(operation: ClientOp): void {
    const [op, id] = operation;
    const seen = (this.seen = this.#target.outbox.channel.acknowledged);
    if (this.#stopped) return isAnswer(operation) ? this.#target.run(operation) : undefined;
    if (this.#isAdmitted(operation))
      return this.#pace(operation) ? this.#refuse(operation) : this.#target.run(operation);
    if (!this.#waiting) {
      const refusable = (op === Op.CALL || op === Op.EVENT) && id > this.replayUpTo;
      const wait = refusable ? this.#calls.take(0) : this.#pace(operation);
      if (!wait) return this.#target.run(operation);
      if (refusable) return this.#refuse(operation);
      this.#waiting = new Set();
      this.#timer = setTimeout(() => this.resume(), wait);
    }
    const bytes = sizeOf(operation) + WAITING_COST;
    if (this.#bytes + bytes <= this.#limits.backlogBytes) {
      this.#bytes += bytes;
      this.#waiting.add({ operation, bytes, seen });
    } else if (isAnswer(operation) || op === Op.UNSUBSCRIBE) this.#target.run(operation);
    else this.#refuse(operation);
  }

  /** Makes everything wait until `resume`. */
  pause(): void {
    this.#waiting ??= new Set();
    this.#paused = true;
  }

  /**
   * A `ui()` that asks the user cannot end before the page has shown the question and answered it. So during its
   * pause only the subscriptions to names wait.
   *
   * @returns A function that ends this.
   */
  admitUi(): () => void {
    let admitted = true;
    this.#admissions++;
    // Not in the midst of the application's code.
    queueMicrotask(() => {
      for (const entry of this.#paused ? (this.#waiting ?? []) : []) {
        if (!this.#isAdmitted(entry.operation)) continue;
        this.#waiting!.delete(entry);
        this.#bytes -= entry.bytes;
        this.take(entry.operation);
      }
    });
    return () => {
      if (admitted) this.#admissions--;
      admitted = false;
    };
  }

  resume(): void {
    this.#paused = false;
    for (const entry of this.#waiting ?? []) {
      const wait = this.#target.turn.allows(entry.operation, entry.bytes) ? this.#pace(entry.operation) : 1;
      if (wait) {
        this.#timer = setTimeout(() => this.resume(), wait);
        return;
      }
      this.#waiting?.delete(entry);
      this.#bytes -= entry.bytes;
      this.seen = entry.seen;
      this.#target.run(entry.operation);
    }
    this.#waiting = undefined;
  }

  /** Starts nothing more. The page's answers still pass, since a running handler may await one. */
  stop(): void {
    const waiting = [...(this.#waiting ?? [])];
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#waiting?.clear();
    for (const { operation } of waiting) this.take(operation);
  }

  #isAdmitted([op, , name]: ClientOp): boolean {
    if (!this.#paused || !this.#admissions) return false;
    return op === Op.SUBSCRIBE ? name === UI_NAME : op !== Op.UNSUBSCRIBE;
  }

  /** What waits leaves half the bucket alone, so that a click right after it is not refused. */
  #pace([op]: ClientOp): number {
    if (op === Op.SUBSCRIBE) return this.#subscriptions.take(0);
    if (op !== Op.CALL && op !== Op.EVENT && op !== Op.EDIT) return 0;
    return this.#calls.take(Math.floor((this.#calls.capacity - 1) / 2));
  }

  #refuse(operation: ClientOp): void {
    const message = `Not run: the page made more calls than limits.callsPerSecond, ${this.#limits.callsPerSecond}, allows. Slow down, or raise the limit.`;
    const error = new LiitinError('rate-limited', message);
    noteRefusal(this.#target.mirror, operation, error);
    this.#target.refuse(operation[1], error);
  }
}

function isAnswer([op]: ClientOp): boolean {
  return op === Op.RESULT || op === Op.ERROR;
}

function sizeOf(operation: ClientOp): number {
  try {
    return JSON.stringify(operation).length;
  } catch {
    // It nests deeply enough to overflow the stack.
    return Infinity;
  }
}
