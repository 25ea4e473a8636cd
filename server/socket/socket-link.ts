/**
 * The server's side of the stock Socket.IO protocol, for its main namespace. The `socket.io` package
 * would add rooms, acknowledgements and a tick's delay for each event, and Liitin needs none of them.
 */

import { randomUUID } from 'node:crypto';
import type { Socket as Connection } from 'engine.io';
import { CONNECT, DISCONNECT, EVENT, MESSAGE } from '../../shared/wire/packet.js';
import type { Goodbye, Hello, Welcome } from '../../shared/wire/protocol.js';
import type { Gateway } from '../session/gateway.js';
import type { Link, LinkListener } from '../session/link.js';

const HELLO_TIMEOUT_MS = 10_000;
/** More than a page that acknowledges honestly can have unread, under the lowest limit too. */
const MIN_UNREAD_BYTES = 64 * 1024;

interface WebSocket {
  readonly bufferedAmount: number;
  send(data: string): void;
}

/** A link on one Engine.IO connection. */
export class SocketLink implements Link {
  readonly #connection: Connection;
  readonly #gateway: Gateway;
  #listener: LinkListener | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** The length of the packets that wait in Engine.IO, as they do between polls. */
  #queued = 0;

  constructor(connection: Connection, gateway: Gateway) {
    this.#connection = connection;
    this.#gateway = gateway;
    this.#timer = setTimeout(() => connection.close(true), HELLO_TIMEOUT_MS);
    connection
      .on('message', (packet: string | Buffer) => this.#receive(packet))
      .on('drain', () => (this.#queued = 0))
      .on('close', () => this.#closed());
  }

  welcome(welcome: Welcome): void {
    this.write(JSON.stringify(['welcome', welcome]));
  }

  write(event: string): void {
    this.#send(EVENT + event);
  }

  end(goodbye?: Goodbye): void {
    if (goodbye) this.write(JSON.stringify(['goodbye', goodbye]));
    this.#send(DISCONNECT);
    this.#connection.close();
    this.#closed();
  }

  #send(packet: string): void {
    const connection = this.#connection;
    const { counters, settings } = this.#gateway;
    const { socket } = connection.transport as { socket?: WebSocket };
    counters.bytesSent += Buffer.byteLength(packet);
    // Acknowledgements keep this low, unless a client sends them for frames that it has not read.
    const unread = this.#queued + (socket?.bufferedAmount ?? 0) + packet.length;
    if (unread > Math.max(settings.limits.backlogBytes, MIN_UNREAD_BYTES)) connection.close(true);
    // With nothing queued to overtake, this saves Engine.IO's eight events for each packet.
    else if (socket && !this.#queued && connection.readyState === 'open') socket.send(MESSAGE + packet);
    else {
      this.#queued += packet.length;
      connection.write(packet);
    }
  }

  #receive(packet: string | Buffer): void {
    this.#gateway.counters.bytesReceived += Buffer.byteLength(packet);
    const payload = payloadOf(packet);
    if (packet[0] === EVENT && this.#listener && Array.isArray(payload) && typeof payload[0] === 'string') {
      const event: unknown = payload.shift();
      if (event === 'm') this.#listener.frame(payload);
      else if (event === 'leave') this.#listener.closed(true);
    } else if (packet[0] === CONNECT && this.#timer && payload) this.#greet(payload);
    else this.#connection.close(true);
  }

  #greet(hello: Partial<Hello>): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#send(CONNECT + JSON.stringify({ sid: randomUUID() }));
    this.#listener = this.#gateway.accept(this, hello, this.#connection.request.headers);
  }

  #closed(): void {
    clearTimeout(this.#timer);
    this.#listener?.closed(false);
  }
}

/** A packet's JSON. There is none if it is malformed, binary, for another namespace, or wants an acknowledgement. */
function payloadOf(packet: string | Buffer): object | undefined {
  if (typeof packet !== 'string') return undefined;
  try {
    const payload: unknown = JSON.parse(packet.slice(1) || '{}');
    return typeof payload === 'object' && payload ? payload : undefined;
  } catch {
    return undefined;
  }
}
