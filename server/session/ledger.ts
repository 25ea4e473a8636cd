import * as Op from '../../shared/wire/op.js';
import type { ClientOp } from '../../shared/wire/protocol.js';
import { Budget, COST, Holding, isHeapNearlyFull, LITTLE_BYTES, shareFor } from '../base/budget.js';
import { weigh } from '../base/weight.js';
import type { ComponentNode } from '../tree/component-node.js';
import { HeldInput } from './held-input.js';
import { TOO_MANY, Withheld } from './screening.js';

/** How many requests may wait to be told that there was no room for them. */
const MAX_REFUSED = 1000;
const MAX_NAME_LENGTH = 200;
/** A click or a key is no more than this, and so many at once always have a place in the UI's budget. */
const [SMALL_BYTES, SMALL_COUNT] = [4096, 16];
/** With fewer subscriptions, a page is not the likely cause of a full heap. */
const FEW_TREES = 50;

/** Where each operation has what the page chose. */
const payloadAt: Record<number, number> = {
  [Op.CALL]: 4,
  [Op.EVENT]: 4,
  [Op.EDIT]: 4,
  [Op.SUBSCRIBE]: 3,
  [Op.RESULT]: 2,
};

/** A handler that never ends holds its argument only as long as something holds the handler. */
const collected = new FinalizationRegistry<Budget>((budget) => budget.add(-budget.used));

class Entry extends Holding {
  /** Whether it was taken with no room for it. */
  refused = false;
  isSubscription = false;
}

/** What one page has made its UI hold: its requests from arrival to reply, its input, and its components. */
export class Ledger {
  readonly budget: Budget;
  readonly input: HeldInput;

  readonly #mostValues: number;
  /** The UI and its components. They are the application's making, and so count only for the process. */
  readonly #made: Holding;
  /** A request by its id, and anything else by itself. */
  readonly #entries = new Map<number | ClientOp, Entry>();
  #running = 0;
  #refused = 0;
  #subscriptions = 0;
  #closed = false;

  constructor(limits: { uiBytes: number; values: number }, total: Budget) {
    this.budget = new Budget('limits.uiBytes', limits.uiBytes, total);
    this.input = new HeldInput(this.budget);
    this.#made = new Holding(total).set(COST.ui);
    this.#mostValues = limits.values;
  }

  /**
   * Charges an operation that has just arrived. If it is too much, its payload is swapped for a note of that,
   * so that it is refused in its turn.
   *
   * @param target The component that it is for.
   * @returns What is wrong, if the page must be stopped.
   */
  enter(operation: ClientOp, target: ComponentNode | undefined): Budget | 'repeated' | undefined {
    const key = isRequest(operation) ? operation[1] : operation;
    if (this.#entries.has(key)) return 'repeated';
    const items: unknown[] = operation;
    const at = payloadAt[operation[0]];
    const payload = weigh(at && items[at], this.#mostValues);
    if (payload.values > this.#mostValues) [items[at!], payload.bytes] = [TOO_MANY, 0];
    const bytes = COST.record + payload.bytes + textBytes(items, at);
    const replaced = operation[0] === Op.EDIT && target ? this.input.bytesOf(target, operation[3]) : 0;
    const lacking = this.#lackingFor(bytes, replaced);
    const entry = new Entry(this.budget).set(lacking ? COST.record : bytes);
    this.#entries.set(key, entry);
    entry.isSubscription = operation[0] === Op.SUBSCRIBE;
    if (entry.isSubscription) this.#subscriptions++;
    if (!lacking) return undefined;
    if (at) items[at] = new Withheld(items[at], lacking);
    items.forEach((item, index) => (items[index] = typeof item === 'string' ? clip(item) : item));
    entry.refused = true;
    return ++this.#refused > MAX_REFUSED ? lacking : undefined;
  }

  /** The budget that has no room for so much more of this page's, if any. */
  lacking(bytes: number): Budget | undefined {
    const { used, limit, parent } = this.budget;
    return used + bytes > limit ? this.budget : parent!.lacking(bytes, shareFor(used + bytes));
  }

  /** The same for whatever a factory will make. */
  lackingForTree(): Budget | undefined {
    const { bytes, budget: total } = this.#made;
    if (bytes > total.limit / 4 || (this.#subscriptions > FEW_TREES && isHeapNearlyFull())) return total;
    return total.lacking(0, shareFor(bytes));
  }

  /** What the value of a request that has no reply yet takes. */
  bytesOf(id: number): number {
    return Math.max(0, (this.#entries.get(id)?.bytes ?? 0) - COST.record);
  }

  /** An operation is being run. Unless a reply is due, that is the end of it. */
  ran(operation: ClientOp): void {
    if (!isRequest(operation)) this.#release(operation);
  }

  /** A request has its reply, or a subscription has ended. */
  settle(id: number): void {
    this.#release(id);
  }

  /** The application's code has a request's value until `work` ends, whatever becomes of the request or the UI. */
  keepDuring(id: number, work: PromiseLike<unknown>): void {
    const entry = this.#entries.get(id);
    const kept = new Holding(this.budget).set(COST.handler + (entry?.bytes ?? 0));
    const ended = (): void => {
      this.#running--;
      // A subscription goes on, and its tree may have the value.
      if (entry && this.#entries.get(id) === entry) entry.set(kept.bytes - COST.handler);
      kept.release();
    };
    entry?.release();
    this.#running++;
    work.then(ended, ended);
  }

  /** A component has come or gone. */
  count(change: 1 | -1): void {
    if (!this.#closed) this.#made.set(this.#made.bytes + change * COST.component);
  }

  /** The UI has ended. Only the handlers that still run go on counting. */
  close(): void {
    this.#closed = true;
    for (const key of this.#entries.keys()) this.#release(key);
    this.input.close();
    this.#made.release();
    if (this.#running) collected.register(this, this.budget);
  }

  /** Whatever else a page holds, it may click, and make a value smaller. */
  #lackingFor(bytes: number, replaced: number): Budget | undefined {
    const isCalm = this.#entries.size - this.#subscriptions + this.#running < SMALL_COUNT;
    if (isCalm && bytes - COST.record <= replaced) return undefined;
    const hasSlack = isCalm && bytes <= SMALL_BYTES && this.budget.used < this.budget.limit + LITTLE_BYTES;
    return hasSlack ? this.budget.parent!.lacking(bytes) : this.lacking(bytes - replaced);
  }

  #release(key: number | ClientOp): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    this.#entries.delete(key);
    if (entry.refused) this.#refused--;
    if (entry.isSubscription) this.#subscriptions--;
    entry.release();
  }
}

function isRequest([op]: ClientOp): boolean {
  return op !== Op.RESULT && op !== Op.ERROR && op !== Op.UNSUBSCRIBE;
}

/** Of the names and messages around the payload. */
function textBytes(items: unknown[], except: number | undefined): number {
  let length = 0;
  for (let at = 2; at < items.length; at++) {
    if (at !== except && typeof items[at] === 'string') length += (items[at] as string).length;
  }
  return 2 * length;
}

/** A copy, as a slice would keep the whole text alive. */
function clip(text: string): string {
  return text.length > MAX_NAME_LENGTH ? [...text.slice(0, MAX_NAME_LENGTH)].join('') : text;
}
