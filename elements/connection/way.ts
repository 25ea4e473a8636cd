import type { Manager } from 'socket.io-client';
import type { Dial } from '../../shared/client/link.js';
import { dialSocket } from '../../shared/client/socket-link.js';
import type { SocketRoute } from '../../shared/wire/protocol.js';

/** A `Manager` of `socket.io-client` 4, from whichever copy of it the page has. */
export interface SocketManager {
  socket(namespace: string): unknown;
  reconnection(): boolean;
}

/** How a page reaches one app: over the manager that it has given, or else on connections of Liitin's own. */
export class Way {
  readonly #own: Dial;
  #shared: Dial | undefined;
  #manager: SocketManager | undefined;

  constructor(
    readonly endpoint: string,
    readonly route?: SocketRoute,
  ) {
    this.#own = dialSocket(
      endpoint,
      (globalThis.WebSocket as unknown) ? {} : { transports: ['polling'] },
      route,
    );
  }

  readonly dial: Dial = (hello, events) => (this.#shared ?? this.#own)(hello, events);

  /** @returns Whether the next link will go another way than the last. */
  async share(manager: SocketManager | undefined): Promise<boolean> {
    if (manager === this.#manager) return false;
    this.#manager = manager;
    this.#shared = await import('../../shared/client/manager-link.js').then(
      ({ dialManager }) => manager && dialManager(this.endpoint, manager as Manager, this.route),
      // A second connection is better than none.
      () => undefined,
    );
    return true;
  }
}
