import type { Manager, Socket } from 'socket.io-client';
import type { SocketRoute } from '../wire/protocol.js';
import type { Dial } from './link.js';
import { findRoute, leave, listen, refusalOf, write } from './socket-link.js';

/** A manager connects its sockets by itself. With this for their `auth`, no hello leaves. */
const SILENT = (): void => {};

/** A manager has one socket for a namespace. Each link waits here until the server has let go of the last. */
const turns = new WeakMap<Socket, Promise<void>>();

/**
 * Links to the app at `endpoint` over a connection that the page has already. That is never closed from here,
 * and never put at risk: a server closes all of it over a hello or an event that comes out of turn.
 */
export function dialManager(endpoint: string, manager: Manager, route?: SocketRoute): Dial {
  return (hello, events) => {
    /** The socket, while it is this link's. */
    let own: Socket | undefined;
    let greeted = false;
    let closed = false;
    let { secret } = hello;

    const take = (socket: Socket, done: () => void): void => {
      const release = (): void => {
        own = undefined;
        // It would send these ahead of the next link's frames.
        socket.sendBuffer = [];
        socket.auth = SILENT;
        socket.off().disconnect();
        done();
      };
      if (closed) return release();
      own = socket;
      part = () => (socket.connected ? void socket.emit('bye') : greeted || release());
      socket.auth = (send) => {
        greeted = true;
        send({ ...hello, endpoint });
      };
      socket
        .on('connect', () => {
          // Not before, as Socket.IO has kept what arrived for the last link.
          listen(
            socket.on('welcome', (welcome) => ({ secret } = welcome)),
            events,
          );
          if (closed) part();
        })
        .on('connect_error', (error) => {
          const goodbye = refusalOf(socket, error);
          route = undefined;
          release();
          events.end(goodbye);
        })
        .on('disconnect', () => {
          release();
          events.end();
        })
        .connect();
    };
    let part = (): unknown => undefined;

    void (async () => {
      route ??= await findRoute(endpoint);
      if (closed) return;
      if (!route) return events.end();
      const socket = manager.socket(route.namespace, { auth: SILENT });
      const last = turns.get(socket) ?? Promise.resolve();
      turns.set(
        socket,
        last.then(() => new Promise((done) => take(socket, done))),
      );
    })();

    return {
      write: (frame) => own && !closed && write(own, frame),
      leave: () => own?.connected && leave(own, endpoint, secret),
      close() {
        if (own && !closed) part();
        closed = true;
      },
    };
  };
}
