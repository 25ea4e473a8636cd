import type { Server } from 'socket.io';
import { OWN_ROUTE } from '../../shared/wire/protocol.js';
import { UsageError } from '../base/errors.js';
import { pathOf, refuseUpgrade, respond } from '../base/respond.js';
import { Busy } from '../base/waiting.js';
import type { Mountable } from '../http/mount.js';
import type { Routes } from '../http/routes.js';
import type { Gateway } from '../session/gateway.js';
import { Guest } from './guest.js';
import { OwnServer } from './own-server.js';

/** An app's Socket.IO servers: the one that it makes, and those of the application's that it is a guest on. */
export class Sockets {
  readonly #gateway: Gateway;
  readonly #routes: Routes;
  readonly #ownPath: string;
  readonly #open = new Busy();
  readonly #guests = new Map<Server, Guest>();
  #own: OwnServer | undefined;

  constructor(gateway: Gateway, routes: Routes) {
    this.#gateway = gateway;
    this.#routes = routes;
    this.#ownPath = `${gateway.settings.path}/${OWN_ROUTE.path}`;
  }

  /** The app's routes, and a Socket.IO server of its own before them. */
  own(): Mountable {
    const own = (this.#own ??= new OwnServer(this.#gateway, this.#open));
    return {
      request: (request, response, next) =>
        pathOf(request) === this.#ownPath
          ? own.request(request, response)
          : this.#routes.request(request, response, next, OWN_ROUTE),
      upgrade: (request, socket, head) => {
        if (pathOf(request) !== this.#ownPath) return false;
        own.upgrade(request, socket, head);
        return true;
      },
    };
  }

  /** The app's routes, which send its pages to `io`. There is no other way in, past that server's middleware. */
  guestOf(io: Server): Mountable {
    if (typeof io?.of !== 'function' || !io.engine)
      throw new UsageError('app.attach: io is no Socket.IO server on HTTP. Pass new Server(httpServer).');
    if (this.#gateway.settings.socket) {
      throw new UsageError(
        "app.attach: createApp's socket option is for the server that Liitin makes. Give those options to io.",
      );
    }
    if (!this.#guests.has(io)) this.#guests.set(io, new Guest(io, this.#gateway, this.#open));
    const { route } = this.#guests.get(io)!;
    const isTheirs = (path: string): boolean => `${path}/`.startsWith(`${io.path()}/`);
    return {
      request: (request, response, next) => {
        const path = pathOf(request);
        if (isTheirs(path)) next();
        else if (path === this.#ownPath) respond(response, 404);
        else this.#routes.request(request, response, next, route);
      },
      upgrade: (request, socket) => {
        const path = pathOf(request);
        if (isTheirs(path) || path !== this.#ownPath) return false;
        refuseUpgrade(socket, 404);
        return true;
      },
    };
  }

  /** Resolves when every link has closed, and so has delivered its last words. */
  idle(): Promise<void> {
    return this.#open.idle();
  }

  close(): void {
    this.#own?.close();
    for (const guest of this.#guests.values()) guest.close();
  }
}
