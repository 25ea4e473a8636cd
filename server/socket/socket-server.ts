import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket as Wire } from 'node:net';
import type { Duplex } from 'node:stream';
import { Server as Engine, type Socket as Connection } from 'engine.io';
import { isAllowedOrigin } from '../base/origins.js';
import { respond } from '../base/respond.js';
import { Busy } from '../base/waiting.js';
import type { Gateway } from '../session/gateway.js';
import { excuseUploads, HEARTBEAT } from './heartbeat.js';
import { SocketLink } from './socket-link.js';

/** The handshake must fit, however low `limits.messageBytes` is. */
const MIN_PACKET_BYTES = 8 * 1024;

/** Admits Engine.IO connections, the layer beneath Socket.IO, and makes each a link. */
export class SocketServer {
  readonly #gateway: Gateway;
  readonly #engine: Engine;
  readonly #upgraded = new Set<Duplex>();
  /** Those of them that take over from polling, by the connection's id. */
  readonly #successors = new Map<string, Wire>();
  readonly #open = new Busy();

  constructor(gateway: Gateway) {
    const { limits, origins } = gateway.settings;
    this.#gateway = gateway;
    this.#engine = new Engine({
      ...HEARTBEAT,
      maxHttpBufferSize: Math.min(Math.max(limits.messageBytes, MIN_PACKET_BYTES), 2 ** 30),
      cors: { origin: [...origins] },
    });
    this.#engine.on('connection', (connection: Connection) => {
      const { id } = connection as unknown as { id: string };
      connection.on('close', this.#open.begin());
      new SocketLink(connection, gateway);
      excuseUploads(connection, () => this.#successors.get(id) ?? connection.request.socket);
    });
  }

  request(request: IncomingMessage, response: ServerResponse): void {
    if (this.#turnsAway(request)) respond(response, 503, 'This node is shutting down.');
    else if (this.#allows(request)) this.#engine.handleRequest(request as never, response);
    else respond(response, 403, "This page's origin is not listed in `origins`.");
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.#upgraded.add(socket.on('close', () => this.#upgraded.delete(socket)));
    socket.on('close', this.#open.begin());
    const id = queryOf(request).get('sid');
    if (id && !this.#successors.has(id))
      this.#successors.set(
        id,
        request.socket.once('close', () => this.#successors.delete(id)),
      );
    const away = this.#turnsAway(request);
    if (!away && this.#allows(request)) return this.#engine.handleUpgrade(request as never, socket, head);
    const status = away ? '503 Service Unavailable' : '403 Forbidden';
    socket
      .on('error', () => {})
      .end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
  }

  /** Resolves when every connection has closed, and so has delivered its last words. */
  idle(): Promise<void> {
    return this.#open.idle();
  }

  close(): void {
    this.#engine.close();
    // A page that has vanished would never answer the closing handshake.
    for (const socket of this.#upgraded) socket.destroy();
  }

  /** With a status that lets a proxy try the next node. */
  #turnsAway(request: IncomingMessage): boolean {
    return this.#gateway.closed && !queryOf(request).has('sid');
  }

  /** On every request, and not the handshake alone. JSONP would let any page read a polling response. */
  #allows(request: IncomingMessage): boolean {
    return !queryOf(request).has('j') && isAllowedOrigin(request, this.#gateway.settings.origins);
  }
}

function queryOf({ url = '' }: IncomingMessage): URLSearchParams {
  return new URLSearchParams(url.slice(url.indexOf('?')));
}
