import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { Server } from 'socket.io';
import type { Goodbye } from '../../shared/wire/protocol.js';
import { FOREIGN_ORIGIN, isAllowedOrigin } from '../base/origins.js';
import { refuseUpgrade, respond } from '../base/respond.js';
import type { Busy } from '../base/waiting.js';
import type { Gateway } from '../session/gateway.js';
import { Arrivals } from './arrivals.js';
import { HEARTBEAT } from './heartbeat.js';
import { meter, MIN_PACKET_BYTES, type Connection, type Packet } from './meter.js';
import { pruningParser } from './pruning.js';
import { SocketLink } from './socket-link.js';

const HELLO_TIMEOUT_MS = 10_000;

/** The only link on its connection. */
class SoleLink extends SocketLink {
  protected hangUp(goodbye: Goodbye | undefined): void {
    if (goodbye) this.socket.emit('goodbye', goodbye);
    this.socket.disconnect(true);
  }
}

/** The Socket.IO server that Liitin makes for an application that has none. */
export class OwnServer {
  readonly #gateway: Gateway;
  readonly #open: Busy;
  readonly #arrivals: Arrivals;
  readonly #io: Server;
  readonly #upgraded = new Set<Duplex>();
  readonly #linked = new WeakSet<Connection>();

  /** @param open Counts the connections that have not closed, and so may have last words to deliver. */
  constructor(gateway: Gateway, open: Busy) {
    const { limits, origins, socket: options } = gateway.settings;
    this.#gateway = gateway;
    this.#open = open;
    this.#arrivals = new Arrivals(gateway.budgets.arrivals);
    // An app may be on several HTTP servers, and leaves them as it found them. So this one never listens,
    // and requests are handed to the engine.
    this.#io = new Server(createServer(), {
      ...HEARTBEAT,
      connectTimeout: HELLO_TIMEOUT_MS,
      maxHttpBufferSize: Math.min(Math.max(limits.messageBytes, MIN_PACKET_BYTES), 2 ** 30),
      cors: { origin: [...origins] },
      ...options,
      parser: pruningParser(limits.values),
      serveClient: false,
    });
    this.#io.engine.on('connection', (connection: Connection) => this.#watch(connection));
    this.#io.on('connection', (socket) => {
      this.#linked.add(socket.conn);
      this.#arrivals.greeted(socket.conn);
      new SoleLink(socket.on('disconnect', () => socket.conn.close())).knock(gateway);
    });
  }

  request(request: IncomingMessage, response: ServerResponse): void {
    this.#arrivals.watch(queryOf(request).get('sid'), request);
    if (this.#turnsAway(request)) respond(response, 503, 'This node is shutting down, or full.');
    else if (this.#allows(request)) this.#io.engine.handleRequest(request as never, response);
    else respond(response, 403, FOREIGN_ORIGIN);
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.#upgraded.add(socket.on('close', () => this.#upgraded.delete(socket)));
    socket.on('close', this.#open.begin());
    this.#arrivals.watch(queryOf(request).get('sid'), socket);
    if (this.#turnsAway(request)) refuseUpgrade(socket, 503);
    else if (this.#allows(request)) this.#io.engine.handleUpgrade(request as never, socket, head);
    else refuseUpgrade(socket, 403);
  }

  close(): void {
    // It would complain that its HTTP server is not running.
    this.#io.close().catch(() => {});
    // A page that has vanished would never answer the closing handshake.
    for (const socket of this.#upgraded) socket.destroy();
  }

  #watch(connection: Connection): void {
    let greeted = false;
    this.#arrivals.add(connection);
    meter(connection, this.#gateway);
    connection.on('close', this.#open.begin()).on('packet', ({ type, data }: Packet) => {
      if (type !== 'message') return;
      // Socket.IO would make a socket for each of the hellos that arrive together.
      if (typeof data !== 'string' || (greeted && !this.#linked.has(connection))) connection.close(true);
      greeted = true;
    });
  }

  /** With a status that lets a proxy try the next node. */
  #turnsAway(request: IncomingMessage): boolean {
    return (this.#gateway.closed || this.#arrivals.isFull) && !queryOf(request).has('sid');
  }

  /** On every request, and not the handshake alone. JSONP would let any page read a polling response. */
  #allows(request: IncomingMessage): boolean {
    return !queryOf(request).has('j') && isAllowedOrigin(request, this.#gateway.settings.origins);
  }
}

function queryOf({ url = '' }: IncomingMessage): URLSearchParams {
  return new URLSearchParams(url.slice(url.indexOf('?')));
}
