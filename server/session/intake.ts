import * as Op from '../../shared/wire/op.js';
import type { ClientOp, Goodbye } from '../../shared/wire/protocol.js';
import { toFailure } from '../base/errors.js';
import type { Inbox } from './inbox.js';
import type { Ledger } from './ledger.js';
import type { NodesById } from './refused-edits.js';
import { MALFORMED } from './screening.js';
import type { Turn } from './turn.js';

export interface IntakeHost {
  readonly inbox: Inbox;
  readonly ledger: Ledger;
  readonly mirror: NodesById;
  readonly turn: Turn;
  readonly ended: boolean;
  end(goodbye: Goodbye): void;
}

/** Charges what one page sends as it arrives, and hands it to the inbox no faster than lets other pages run. */
export class Intake {
  readonly #session: IntakeHost;
  #queue: (ClientOp | undefined)[] = [];
  #at = 0;
  #isDue = false;

  constructor(session: IntakeHost) {
    this.#session = session;
  }

  take(operations: readonly ClientOp[]): void {
    const session = this.#session;
    for (const operation of operations) {
      if (session.ended) return;
      const target = operation[0] === Op.EDIT ? session.mirror.byId.get(operation[2]) : undefined;
      const problem = session.ledger.enter(operation, target);
      if (problem === 'repeated') return session.end(MALFORMED);
      if (problem) return session.end({ failure: toFailure(problem.refusal('The page')), retry: true });
      this.#queue.push(operation);
      // One at a time while there is time, so that a request that is done no longer counts against the next.
      if (!this.#isDue) this.#work();
    }
  }

  #work(): void {
    const session = this.#session;
    for (let operation; !session.ended && (operation = this.#queue[this.#at]);) {
      if (!session.turn.allows(operation, session.ledger.bytesOf(operation[1]))) {
        this.#isDue = true;
        // The first comes in this very round, if the page's message has just been read.
        return void setImmediate(() => setImmediate(() => ((this.#isDue = false), this.#work())));
      }
      this.#queue[this.#at++] = undefined;
      // A queue that never empties must not grow.
      if (this.#at > 1024 && this.#at > this.#queue.length / 2)
        [this.#queue, this.#at] = [this.#queue.slice(this.#at), 0];
      session.inbox.take(operation);
    }
    this.#queue.length = this.#at = 0;
  }
}
