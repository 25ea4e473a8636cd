/**
 * The accounts of all that pages have made this process hold, by decoded size. docs/limits.md lists what is
 * charged to them.
 */

import { getHeapStatistics } from 'node:v8';
import { LiitinError } from '../../shared/values/error.js';

/** About what each takes of the heap, apart from its contents. */
export const COST = { connection: 12 * 1024, ui: 8 * 1024, handler: 4 * 1024, component: 768, record: 256 };

/** How much of a budget that many share may be full when a new page is let in. */
export const NEWCOMER_SHARE = 0.9;
/** What is held by a page that does nothing out of the way. */
export const LITTLE_BYTES = 64 * 1024;

/**
 * The same for one who would then hold so many bytes. Those who hold much are refused first, then new pages,
 * and the clicks and keys of the open ones last.
 */
export function shareFor(heldBytes: number): number {
  return heldBytes <= LITTLE_BYTES ? 1 : heldBytes <= 2 * 1024 * 1024 ? 0.8 : 0.6;
}

/** So many bytes, which also count in the budget that this one is a part of. */
export class Budget {
  used = 0;

  /** @param name The option that sets it. */
  constructor(
    readonly name: string,
    readonly limit: number,
    readonly parent?: Budget,
  ) {}

  /** The budget that has no room for so many more bytes in a share of it: this, or one above it. */
  lacking(bytes: number, share = 1): Budget | undefined {
    return this.used + bytes > this.limit * share ? this : this.parent?.lacking(bytes, share);
  }

  /** Counts bytes whether or not they fit. A negative number gives them back. */
  add(bytes: number): void {
    this.used += bytes;
    this.parent?.add(bytes);
  }

  /** What the page is told when this is the budget that lacks room. */
  refusal(subject: string): LiitinError {
    const message = `${subject}: it does not fit in what is left of ${this.name}, ${Math.floor(this.limit)}. Send less, or raise the limit.`;
    return new LiitinError('too-large', message, { issues: ['The server has no room for this.'] });
  }
}

/** What one thing has of a budget. */
export class Holding {
  bytes = 0;

  constructor(readonly budget: Budget) {}

  /** Changes its size, unless that is more than fits. @returns The budget that then lacks room. */
  ask(bytes: number, share = 1): Budget | undefined {
    const lacking = bytes > this.bytes ? this.budget.lacking(bytes - this.bytes, share) : undefined;
    if (!lacking) this.set(bytes);
    return lacking;
  }

  /** Changes its size in any case. */
  set(bytes: number): this {
    this.budget.add(bytes - this.bytes);
    this.bytes = bytes;
    return this;
  }

  release(): void {
    this.set(0);
  }
}

/** Shared by the apps that set no limit of their own. The rest is for the application, its store, and garbage. */
export const processBudget = new Budget(
  'limits.totalBytes',
  Math.floor(getHeapStatistics().heap_size_limit * 0.4),
);

/** One app's budgets. */
export class Budgets {
  readonly total: Budget;
  /** The part of `total` for those whom `authenticate` has yet to admit, so that they cannot crowd out the rest. */
  readonly strangers: Budget;
  /** Beside `total`, as most of it is outside the heap: connections with no hello, and half-received messages. */
  readonly arrivals: Budget;
  /** Beside `total`, as it outlives the UIs. */
  readonly store: Budget;
  /** Beside `total`, as uploads and downloads are outside the heap. */
  readonly files: Budget;

  constructor(totalBytes: number) {
    const { name, limit } = processBudget;
    const quarter = (parent?: Budget): Budget => new Budget(`a quarter of ${name}`, totalBytes / 4, parent);
    this.total = new Budget(name, totalBytes, totalBytes === limit ? processBudget : undefined);
    this.strangers = quarter(this.total);
    this.arrivals = quarter();
    this.store = quarter();
    this.files = new Budget(name, totalBytes);
  }
}

/** The last guard, for what the application's own code holds and no budget sees. */
export function isHeapNearlyFull(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > limit * 0.7;
}
