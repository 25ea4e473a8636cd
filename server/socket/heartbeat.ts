import type { IncomingMessage } from 'node:http';
import type { Socket as Wire } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocket, WebSocketServer, type ServerOptions } from 'ws';

const PING = '2';
const PONG = Buffer.from('3');

/**
 * Lets a message that is still arriving answer a ping. The page's own answer waits behind it, so a large
 * paste on a slow link would be cut off, and sent again, for ever.
 */
class PatientSocket extends WebSocket {
  #wire: Wire | undefined;
  /** How much the wire had read at the end of the last message. */
  #whole = 0;

  watch(wire: Wire): this {
    this.#wire = wire;
    this.#whole = wire.bytesRead;
    return this.on('message', () => (this.#whole = wire.bytesRead));
  }

  override send(data: unknown, ...rest: unknown[]): void {
    Reflect.apply(super.send, this, [data, ...rest]);
    // Engine.IO starts to wait only after it has sent.
    if (data === PING && this.#wire!.bytesRead > this.#whole)
      queueMicrotask(() => this.emit('message', PONG, false));
  }
}

class PatientServer extends WebSocketServer {
  constructor(options: ServerOptions) {
    super({ ...options, WebSocket: PatientSocket as typeof WebSocket });
  }

  override handleUpgrade(
    request: IncomingMessage,
    wire: Duplex,
    head: Buffer,
    done: (socket: WebSocket, request: IncomingMessage) => void,
  ): void {
    super.handleUpgrade(request, wire, head, (socket) =>
      done((socket as PatientSocket).watch(request.socket), request),
    );
  }
}

/** A silent link is given up within the sum of these. The server pings, so a page's throttled timers do not matter. */
export const HEARTBEAT = { pingInterval: 15_000, pingTimeout: 15_000, wsEngine: PatientServer };
