import type { Goodbye } from '../../shared/wire/protocol.js';
import { Busy } from '../base/waiting.js';
import type { Inbox } from './inbox.js';
import type { Outbox } from './outbox.js';

export interface HandoverHost {
  readonly inbox: Inbox;
  readonly outbox: Outbox;
  readonly ended: boolean;
  end(goodbye?: Goodbye): void;
}

/** Knows what one UI has under way, so that it can end without leaving its page in doubt. */
export class Handover {
  readonly #session: HandoverHost;
  readonly #busy = new Busy();
  /** The requests that have started and have no reply yet. */
  #running: Set<number> | undefined;

  constructor(session: HandoverHost) {
    this.#session = session;
  }

  /** Makes a shutdown wait, as for a transfer. @returns A function that lets it go on. */
  hold(): () => void {
    return this.#busy.begin();
  }

  /** Notes that a request has started. @returns A function to call when it has its reply. */
  run(id: number): () => void {
    const running = (this.#running ??= new Set()).add(id);
    return () => void running.delete(id);
  }

  /** Starts nothing more, waits for the rest, and tells the page which of its requests never started. */
  async complete(deadline: Promise<void>): Promise<void> {
    const session = this.#session;
    const { inbox, outbox } = session;
    inbox.stop();
    await Promise.race([deadline, this.#busy.idle().then(() => this.#replied())]);
    if (session.ended) return;
    outbox.flush();
    // A page that lacks some reply cannot tell what ran, and must hold all in doubt.
    session.end(outbox.hasReplied ? { retry: true, running: [...(this.#running ?? [])] } : undefined);
  }

  /** Replies may be waiting for the page to acknowledge what went before. */
  #replied(): Promise<void> {
    const { outbox } = this.#session;
    return new Promise((resolve) => {
      outbox.onFlush = () => (outbox.hasReplied || !outbox.channel.isOpen) && resolve();
      outbox.schedule();
    });
  }
}
