import type { Readable } from 'node:stream';
import { COST, Holding, LITTLE_BYTES, type Budget } from '../base/budget.js';
import type { Connection } from './meter.js';

/** Long messages leave the rest of the budget to new connections. */
const MESSAGES_SHARE = 0.75;

/** The account of what no UI answers for yet: connections until their hello, and messages that are on their way. */
export class Arrivals {
  readonly #budget: Budget;
  readonly #bySid = new Map<string | null, { connection: Connection; holding: Holding }>();

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  get isFull(): boolean {
    return this.#budget.lacking(COST.connection) !== undefined;
  }

  add(connection: Connection): void {
    const { sid, name } = connection.transport;
    const holding = new Holding(this.#budget).set(COST.connection);
    this.#bySid.set(sid, { connection, holding });
    connection.once('close', () => {
      this.#bySid.delete(sid);
      holding.release();
    });
    if (name === 'websocket') this.watch(sid, connection.request.socket);
  }

  /** The gateway charges for the connection from here on. */
  greeted({ transport }: Connection): void {
    this.#bySid.get(transport.sid)?.holding.release();
  }

  /** Counts the bytes of a connection's WebSocket or request until they make a packet, and cuts it if they do not fit. */
  watch(sid: string | null, stream: Readable): void {
    const connection = this.#bySid.get(sid)?.connection;
    if (!connection) return;
    const message = new Holding(this.#budget);
    const release = (): void => message.release();
    connection.on('packet', release);
    stream.once('close', () => {
      connection.off('packet', release);
      release();
    });
    // Unlike `on`, this does not start the flow.
    stream.prependListener('data', ({ length }: Buffer) => {
      const bytes = message.bytes + length;
      if (bytes <= LITTLE_BYTES) message.set(bytes);
      else if (message.ask(bytes, MESSAGES_SHARE)) stream.destroy();
    });
  }
}
