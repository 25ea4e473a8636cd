import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket as Wire } from 'node:net';
import type { Duplex } from 'node:stream';
import { Server as Engine, type Socket as Connection } from 'engine.io';
import { Server, type Socket } from 'socket.io';
import { Busy } from '../busy.js';
import type { Gateway } from '../session/gateway.js';
import type { Link } from '../session/link.js';
import { excuseUploads, HEARTBEAT } from './heartbeat.js';
import { isAllowedOrigin } from './origins.js';
import { respond } from './respond.js';

/** The handshake must fit, however low `limits.messageBytes` is. */
const MIN_PACKET_BYTES = 8 * 1024;
/** More than a page that acknowledges honestly can have unread, under the lowest limit too. */
const MIN_UNREAD_BYTES = 64 * 1024;

/** Carries links over Socket.IO. */
export class SocketServer {
  readonly #gateway: Gateway;
  readonly #engine: Engine;
  readonly #upgraded = new Set<Duplex>();
  /** Those of them that take over from polling, by the connection's id. */
  readonly #successors = new Map<string, Wire>();
  readonly #open = new Busy();
  readonly #greeted = new WeakSet<Connection>();

  constructor(gateway: Gateway) {
    const { limits, origins } = gateway.settings;
    this.#gateway = gateway;
    this.#engine = new Engine({
      ...HEARTBEAT,
      maxHttpBufferSize: Math.min(Math.max(limits.messageBytes, MIN_PACKET_BYTES), 2 ** 30),
      cors: { origin: [...origins] },
    });
    const unreadBytes = Math.max(limits.backlogBytes, MIN_UNREAD_BYTES);
    this.#engine.on('connection', (connection: Connection) => {
      const { id } = connection as unknown as { id: string };
      connection.once('close', this.#open.begin());
      count(connection, gateway.counters);
      limitUnread(connection, unreadBytes);
      excuseUploads(connection, () => this.#successors.get(id) ?? connection.request.socket);
    });
    new Server({ serveClient: false, connectTimeout: 10_000 })
      .bind(this.#engine)
      .on('connection', (socket) => this.#accept(socket));
  }

  request(request: IncomingMessage, response: ServerResponse): void {
    if (this.#turnsAway(request)) respond(response, 503, 'This node is shutting down.');
    else if (this.#allows(request)) this.#engine.handleRequest(request as never, response);
    else respond(response, 403, "This page's origin is not listed in `origins`.");
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.#upgraded.add(socket.once('close', () => this.#upgraded.delete(socket)));
    socket.once('close', this.#open.begin());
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

  #accept(socket: Socket): void {
    const { conn, handshake } = socket;
    // Socket.IO lets hellos that arrive together through, and each would get a UI.
    if (this.#greeted.has(conn)) return void conn.close(true);
    this.#greeted.add(conn);
    const link: Link = {
      welcome: (welcome) => void socket.emit('welcome', welcome),
      // The channel keeps frames as JSON already; "2" makes one a Socket.IO event packet.
      write: (frame) => void conn.write(`2${frame}`),
      end(goodbye) {
        if (goodbye) socket.emit('goodbye', goodbye);
        socket.disconnect(true);
      },
    };
    const listener = this.#gateway.accept(link, handshake.auth, handshake.headers);
    // Listeners by name run a tick late, and would miss the last words of a closing page.
    socket.onAny((event: unknown, ...frame: unknown[]) => {
      if (event === 'm') listener.frame(frame);
      else if (event === 'leave') listener.closed(true);
    });
    socket.on('error', () => conn.close(true));
    socket.on('disconnect', () => {
      listener.closed(false);
      conn.close();
    });
  }
}

function queryOf({ url = '' }: IncomingMessage): URLSearchParams {
  return new URLSearchParams(url.slice(url.indexOf('?')));
}

function count(connection: Connection, counters: Gateway['counters']): void {
  connection.on('message', (data: string | Buffer) => (counters.bytesReceived += Buffer.byteLength(data)));
  connection.on(
    'packetCreate',
    ({ data = '' }: { data?: string }) => (counters.bytesSent += Buffer.byteLength(data)),
  );
}

/**
 * Closes a connection on which too much waits to be sent. Acknowledgements see to that, unless a client
 * sends them for frames it has not read, or keeps asking for what Socket.IO itself answers.
 */
function limitUnread(connection: Connection, limit: number): void {
  let unread = 0;
  connection.on('drain', () => (unread = 0));
  connection.on('packetCreate', ({ data }: { data?: string }) => {
    if ((unread += data?.length ?? 0) > limit) connection.close(true);
  });
}
