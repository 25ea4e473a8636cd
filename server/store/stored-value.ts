import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { signal, type Signal } from '@preact/signals-core';
import type { LiitinError } from '../../shared/values/error.js';
import { UsageError } from '../base/errors.js';
import { about, ABSENT, type Entry, type Place, type StoreConnection } from './store.js';
import { freeze, fromText, toText } from './text.js';
import { updated } from './update.js';
import { outsideCalls, type Writes } from './writes.js';

/** How soon a read that found the store down is tried again. */
const REREAD_MS = 1000;

/** A value that outlives a UI: what `app.shared` and `ui.persistent` give. */
export interface StoredValue<T> {
  /** What is stored, as far as this node has heard. `bind` and `computed` track it. It is frozen. */
  readonly value: T;
  /** Resolves when the value is stored. */
  set(value: T): Promise<void>;
  /**
   * Changes the value atomically, and resolves with the result when that is stored. `change` gets a copy
   * of its own. It returns the new value, or changes the copy and returns nothing. It runs again if another
   * node wrote first, so it must do nothing else.
   */
  update(change: (value: T) => T | void): Promise<T>;
}

/** What values and topics need of their app. */
export interface Backing {
  readonly connection: StoreConnection;
  readonly writes: Writes;
  readonly report: (error: unknown) => void;
}

export interface CellOwner {
  /** Asked before each use of the store. */
  place(): Place;
  /** Whether any binding follows the value now. */
  watched?(watched: boolean): void;
  superseded?(): void;
  /** Throws if there is no room for this as the value's text. */
  admit(text: string): void;
  /** This is now the value's text. */
  holds?(text: string): void;
}

interface Write {
  /** From the stored text to the next. */
  change(text: string): string;
  since: number;
  resolve(text: string): void;
  reject(error: unknown): void;
}

/**
 * One node's copy of a stored value. It has one request in flight at most, so that every answer is newer
 * than the last. The writes that wait meanwhile leave together, as one compare-and-swap.
 */
export class Cell<T> implements StoredValue<T> {
  readonly #storage: Backing;
  readonly #owner: CellOwner;
  readonly #subject: string;
  readonly #initial: string;
  readonly #signal: Signal<T>;
  #queue: Write[] = [];
  #entry = ABSENT;
  #loading: Promise<void> | undefined;
  #loaded = false;
  /** The stamp of the latest write that has been heard of, or `true` if any may have gone unheard. */
  #news: string | boolean = false;
  #busy = false;

  constructor(storage: Backing, owner: CellOwner, subject: string, initial: T) {
    this.#storage = storage;
    this.#owner = owner;
    this.#subject = subject;
    this.#initial = toText(initial, subject);
    this.#signal = signal(freeze(fromText(this.#initial) as T), {
      watched: () => owner.watched?.(true),
      unwatched: () => owner.watched?.(false),
    });
  }

  get value(): T {
    return this.#signal.value;
  }

  set(value: T): Promise<void> {
    return this.#storage.writes.start(async () => {
      const text = toText(value, this.#subject);
      await this.#write(() => text);
    });
  }

  update(change: (value: T) => T | void): Promise<T> {
    return this.#storage.writes.start(async () => {
      if (typeof change !== 'function')
        throw new UsageError(`${this.#subject}: update takes a function. For a value, call set.`);
      const context = { subject: this.#subject, initial: this.#initial, report: this.#storage.report };
      return fromText(await this.#write((text) => updated(text, change, context))) as T;
    });
  }

  /** Resolves once the stored value is here. After a failure it may be called again. */
  async load(): Promise<this> {
    if (!this.#loaded) await (this.#loading ??= this.#load());
    return this;
  }

  /** Reads the value again, unless that is the stamp it has. */
  refresh(stamp?: string): void {
    if (this.#news !== true) this.#news = stamp ?? true;
    this.#wake();
  }

  get #hasWork(): boolean {
    return this.#queue.length > 0 || (this.#news !== false && this.#news !== this.#entry.stamp);
  }

  get #text(): string {
    return this.#entry.stamp ? this.#entry.text : this.#initial;
  }

  async #load(): Promise<void> {
    try {
      this.#adopt(await this.#storage.connection.read(this.#owner.place()));
      this.#loaded = true;
      this.#wake();
    } catch (error) {
      throw this.#failed(error);
    } finally {
      this.#loading = undefined;
    }
  }

  #write(change: Write['change']): Promise<string> {
    return new Promise((resolve, reject) => {
      this.#queue.push({ change, since: Date.now(), resolve, reject });
      this.#wake();
    });
  }

  #wake(): void {
    if (this.#busy || !this.#loaded || !this.#hasWork) return;
    this.#busy = true;
    outsideCalls(() => queueMicrotask(() => void this.#work()));
  }

  async #work(): Promise<void> {
    while (this.#hasWork) {
      // The answer to a write is as good as a read.
      this.#news = false;
      const batch = this.#queue.splice(0);
      try {
        if (!batch.length) this.#adopt(await this.#storage.connection.read(this.#owner.place()));
        else if (!(await this.#commit(batch))) this.#queue = batch.concat(this.#queue);
      } catch (cause) {
        const error = this.#failed(cause);
        const { code } = error as LiitinError;
        for (const write of batch) write.reject(error);
        if (code === 'store-unavailable' || code === 'outcome-unknown')
          setTimeout(() => this.refresh(), REREAD_MS).unref();
        else if (!batch.length && code !== 'superseded' && code !== 'closed') this.#storage.report(error);
      }
    }
    this.#busy = false;
  }

  /** @returns Whether the batch is settled. If not, nothing of it was stored, as another node came first. */
  async #commit(batch: Write[]): Promise<boolean> {
    const { connection } = this.#storage;
    const { stamp: expected } = this.#entry;
    const next: Entry = { stamp: expected, text: this.#text };
    const settlers = batch.map((write) => {
      try {
        const text = write.change(next.text);
        if (text.length > next.text.length) this.#owner.admit(text);
        next.text = text;
        if (next.stamp === expected) next.stamp = randomBytes(9).toString('base64url');
        return () => write.resolve(text);
      } catch (error) {
        return () => write.reject(error);
      }
    });
    // If every function threw there is nothing to store, but they must have judged the current value.
    const stored = await (next.stamp === expected
      ? connection.read(this.#owner.place())
      : connection.swap(this.#owner.place(), expected, next, batch[0]!.since));
    this.#adopt(stored);
    if (stored.stamp === next.stamp) for (const settle of settlers) settle();
    // It is another node's turn, and that has not written yet.
    else if (stored.stamp === expected) await sleep(1);
    return stored.stamp === next.stamp;
  }

  #adopt(entry: Entry): void {
    const text = entry.stamp ? entry.text : this.#initial;
    const value = text === this.#text ? this.#signal.peek() : freeze(fromText(text) as T);
    this.#entry = entry;
    this.#owner.holds?.(text);
    try {
      this.#signal.value = value;
    } catch (error) {
      // A subscriber's failure is not the write's.
      this.#storage.report(error);
    }
  }

  #failed(cause: unknown): unknown {
    if ((cause as LiitinError).code === 'superseded') this.#owner.superseded?.();
    if (!(cause instanceof SyntaxError)) return about(this.#subject, cause);
    return new UsageError(
      `${this.#subject}: what the store holds is no JSON of a value. Mend or delete its key.`,
    );
  }
}
