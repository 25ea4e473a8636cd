import type { Frame, Goodbye, Hello, Welcome } from '../wire/protocol.js';

/** One connection to the server. When it breaks, it stays broken. */
export interface Link {
  /** Sends a Socket.IO event, given as JSON. */
  write(frame: string): void;
  /** Tells the server that this client will not return. The server frees the UI, and ends the link. */
  leave(): void;
  close(): void;
}

export interface LinkEvents {
  welcome(welcome: Welcome): void;
  frame(frame: Frame): void;
  /** The link is gone: by the server's word, or with none. */
  end(goodbye?: Goodbye): void;
}

/** Opens a link. No event fires before it returns. */
export type Dial = (hello: Hello, events: LinkEvents) => Link;
