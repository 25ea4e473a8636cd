/** What an app needs of a store. Each store does only this; `StoredValue` builds the rest on it. */

import { LiitinError } from '../../shared/values/error.js';
import type { Budget } from '../base/budget.js';

/** The version that is stamped on all that is stored. docs/values.md describes the format. */
export const FORMAT = 1;

/** Where values outlive a UI: {@link memoryStore}, or `redisStore` from `liitin/redis`. */
export abstract class Store {
  /** Stands for the members that only Liitin uses, so that no other object passes for a store. */
  declare private readonly store: never;

  /** Each app opens a connection of its own. @internal */
  abstract open(listener: StoreListener): StoreConnection;
}

/** A UI's claim on the values of its tab. */
export interface Lease {
  /** Stands for the tab and its user together. */
  key: string;
  /** Grows with each link that the tab opens. Once the store has seen one, it refuses all lower ones. */
  serial: number;
  /** How long the tab's values are kept after this use. */
  keepMs: number;
}

/** A shared value, or with a lease a tab's. */
export interface Place {
  name: string;
  lease?: Lease;
}

export interface Entry {
  /** Random, and new for each write. Unlike a counter, it cannot repeat after a store has lost its data. */
  stamp: string;
  text: string;
}

/** The entry of a value that has never been written. */
export const ABSENT: Entry = { stamp: '', text: '' };

export interface StoreListener {
  /** For what the store keeps in this process's memory. */
  readonly budget: Budget;
  /** A shared value has been written, by any node. */
  changed(name: string, stamp: string): void;
  /** Every node hears of events in the same order. */
  event(topic: string, text: string): void;
  /** The store has been reached, for the first time or again. Changes may have gone unheard. */
  reached(): void;
  fail(error: unknown): void;
}

/**
 * Each method settles within a bounded time. It rejects with `outcome-unknown` if it may have written,
 * and with another `LiitinError` if it certainly has not.
 */
export interface StoreConnection {
  read(place: Place): Promise<Entry>;
  /**
   * Stores `next`, if the stored stamp is `expected`.
   *
   * @param since When the writer began to try. Of those who contend, the earliest gets the next turn.
   * @returns What is stored now.
   */
  swap(place: Place, expected: string, next: Entry, since: number): Promise<Entry>;
  /** Resolves when the event is stored, and this connection's listener has normally had it. */
  publish(topic: string, text: string): Promise<void>;
  /**
   * Lists a node for `keepMs`, or with no URL takes it off the list.
   *
   * @param urlOf Asked once the store is reached, with this machine's address on the network that they share.
   * @returns The URL of each listed node, by id.
   */
  attend(
    id: string,
    urlOf: (localAddress?: string) => string | undefined,
    keepMs: number,
  ): Promise<Map<string, string>>;
  close(): void;
}

export function superseded(): LiitinError {
  return new LiitinError('superseded', 'a newer UI has taken over this tab, and its values.');
}

export function newerFormat(format: unknown): LiitinError {
  return new LiitinError(
    'newer-format',
    `it is stored in format ${format}, and this Liitin knows ${FORMAT}. It was left as it is. Upgrade Liitin.`,
  );
}

/** Puts the subject in front of a store's error. */
export function about(subject: string, error: unknown): unknown {
  if (!(error instanceof LiitinError)) return error;
  return new LiitinError(error.code, `${subject}: ${error.message}`, {
    cause: error.cause,
    issues: error.issues,
  });
}
