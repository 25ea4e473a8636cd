import type { Goodbye, Welcome } from '../../shared/wire/protocol.js';

/** The server's end of one connection, whatever carries it. */
export interface Link {
  welcome(welcome: Welcome): void;
  /** Sends a Socket.IO event, given as JSON. */
  write(frame: string): void;
  /** Closes it. Without a goodbye the client takes that for a fault of the network, and dials again. */
  end(goodbye?: Goodbye): void;
}

/** What the carrier of a link tells the app. */
export interface LinkListener {
  frame(frame: unknown[]): void;
  /** @param forGood Whether the page said that it will not return. */
  closed(forGood: boolean): void;
}
