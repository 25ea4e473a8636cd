import type { Wire } from '../../shared/values/codec.js';
import type { NodeHost } from '../tree/component-node.js';
import type { Ledger } from './ledger.js';
import type { Mirror } from './mirror.js';
import type { Outbox } from './outbox.js';

/** A UI, to whatever runs a request of its page and answers it. */
export interface Responder extends NodeHost {
  readonly ledger: Ledger;
  readonly mirror: Mirror;
  readonly outbox: Outbox;
  /** Turns a value from the page into one for the application, or throws. */
  read(wire: Wire | undefined, subject: string): unknown;
  /** Answers a request with an error. */
  refuse(id: number, error: unknown, subject?: string): void;
  /** Notes that the page waits for something. @returns A function to call when it no longer does. */
  beginWork(): () => void;
}
