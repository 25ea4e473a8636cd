import type { Namespace, Server, Socket } from 'socket.io';
import { NO_NAMESPACE, OWN_ROUTE, type Goodbye, type SocketRoute } from '../../shared/wire/protocol.js';
import { UsageError } from '../base/errors.js';
import { FOREIGN_ORIGIN, isAllowedOrigin } from '../base/origins.js';
import type { Busy } from '../base/waiting.js';
import type { Gateway } from '../session/gateway.js';
import { isHello } from '../session/screening.js';
import { meter } from './meter.js';
import { SocketLink } from './socket-link.js';

/** How long a page has to leave the namespace after its goodbye. */
const PARTING_MS = 30_000;

/** The latest app on each namespace. Socket.IO has no way to remove one. */
const guests = new WeakMap<Namespace, Guest>();

/**
 * A link on a connection that carries the application's other sockets too. Socket.IO closes all of them
 * if an event arrives for a socket that is gone, so the page is the one to say that it has sent its last.
 */
class SharingLink extends SocketLink {
  protected hangUp(goodbye: Goodbye = { retry: true }): void {
    const { socket } = this;
    // Nothing is charged for it any more.
    socket.handshake.auth = {};
    const timer = setTimeout(() => socket.disconnect(), PARTING_MS).unref();
    socket.once('disconnect', () => clearTimeout(timer)).emit('goodbye', goodbye);
  }
}

/** An app on the application's own Socket.IO server, in the namespace that its `path` names. */
export class Guest {
  readonly route: SocketRoute;

  readonly #gateway: Gateway;
  readonly #open: Busy;
  readonly #links = new Set<SocketLink>();

  /** @param open Counts the links that have not closed. */
  constructor(io: Server, gateway: Gateway, open: Busy) {
    const { path } = gateway.settings;
    const namespace = io.of(path);
    const previous = guests.get(namespace);
    if (previous && !previous.#gateway.closed)
      throw new UsageError(`app.attach: another app has the namespace "${path}". Give each its own path.`);
    if (!previous) namespace.on('connection', (socket) => guests.get(namespace)!.#admit(socket));
    guests.set(namespace, this);
    this.#gateway = gateway;
    this.#open = open;
    // A page that has not been told the route would wait in the main namespace there. This makes it ask.
    if (!previous && `${io.path()}/` === `${path}/${OWN_ROUTE.path}`)
      io.use(({ handshake }, next) => next(isHello(handshake.auth) ? new Error(NO_NAMESPACE) : undefined));
    // Relative, so that it holds behind a proxy that adds a prefix.
    const up = '../'.repeat(path.split('/').length - 1);
    this.route = { path: `${up}${io.path().slice(1)}/`, namespace: path };
  }

  /** Leaves the server, its connections and its other namespaces running. */
  close(): void {
    for (const link of this.#links) link.end();
  }

  #admit(socket: Socket): void {
    const gateway = this.#gateway;
    const { path, origins } = gateway.settings;
    const link = new SharingLink(socket);
    this.#links.add(link);
    socket
      .on('disconnect', () => this.#links.delete(link))
      .on('disconnect', meter(socket.conn, gateway, `${path},`))
      .on('disconnect', this.#open.begin());
    // The server's `cors` does not guard a WebSocket, and JSONP would let any page read a polling response.
    if ('j' in socket.handshake.query || !isAllowedOrigin(socket.handshake, origins))
      link.end({ failure: ['unauthorized', FOREIGN_ORIGIN], retry: false });
    else if (gateway.closed) link.end();
    else link.knock(gateway);
  }
}
