import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { Server as NetServer, isIPv6, type AddressInfo, type Socket } from 'node:net';
import { UsageError } from './errors.js';
import { mount } from './http/mount.js';
import { respond } from './http/respond.js';
import { Routes } from './http/routes.js';
import { resolveOptions, type AppOptions } from './options.js';
import { Gateway } from './session/gateway.js';

/** How long `close` lets a connection finish what it is sending. */
const LINGER_MS = 500;

export interface ListenOptions {
  /** Default: any free port. */
  port?: number;
  /** Default: `127.0.0.1`, which only this machine can reach. */
  host?: string;
}

export interface Address {
  /** The server's origin, such as `http://127.0.0.1:3000`. */
  url: string;
  /** `url` and the app's `path`: what `connect({ url })` takes. */
  endpoint: string;
}

export interface Stats {
  /** Open UIs, those that wait for their page to reconnect included. */
  uis: number;
  /** Attached components. */
  components: number;
}

/** A Liitin server. Make one with {@link createApp}. */
export class App {
  /** @internal */
  readonly gateway: Gateway;
  /** Where it last began to listen. @internal */
  address: Address | undefined;

  readonly #routes: Routes;
  readonly #attached = new Map<Server, () => void>();
  readonly #own = new Set<Server>();
  readonly #sockets = new Set<Socket>();
  #closing: Promise<void> | undefined;

  /** @internal */
  constructor(options: AppOptions) {
    this.gateway = new Gateway(resolveOptions(options));
    this.#routes = new Routes(this.gateway);
  }

  /** Serves the app from an HTTP server of its own. */
  async listen({ port = 0, host = '127.0.0.1' }: ListenOptions = {}): Promise<Address> {
    const server = createServer((_request, response) => respond(response, 404));
    server.on('connection', (socket) => {
      if (!this.#sockets.has(socket))
        this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)));
    });
    this.attach(server);
    await once(server.listen(port, host), 'listening');
    this.#own.add(server);
    if (this.gateway.closed) server.close();
    const name = host === '0.0.0.0' || host === '::' ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
    const url = `http://${name}:${(server.address() as AddressInfo).port}`;
    return (this.address = { url, endpoint: url + this.gateway.settings.path });
  }

  /**
   * Serves the app from an existing server, whose own routes and WebSockets go on as they were. With
   * Express, that is what `listen()` returns; with Fastify, `fastify.server`.
   *
   * Close the app before that server, which would wait for the open pages: with Fastify, in a `preClose`
   * hook. Give Fastify an address as its `host`, too. For `localhost` it opens a second server, out of reach.
   */
  attach(server: Server): this {
    if (!(server instanceof NetServer)) {
      throw new UsageError(
        "app.attach: that is no HTTP server. Pass what Express's listen() returns, or fastify.server.",
      );
    }
    if (this.gateway.closed) throw new UsageError('The app is closed. Make another with createApp().');
    if (!this.#attached.has(server)) this.#attached.set(server, mount(server, this.#routes));
    return this;
  }

  stats(): Stats {
    return { uis: this.gateway.sessions.size, components: this.gateway.components };
  }

  /**
   * Ends every UI and closes what the app opened. A server that it was attached to goes on. Open
   * pages keep dialling, and recover when the app is back.
   */
  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    this.#routes.close();
    this.gateway.close();
    for (const unmount of this.#attached.values()) unmount();
    const closed = [...this.#own].map((server) => new Promise((resolve) => server.close(resolve)));
    for (const socket of this.#sockets) socket.destroySoon();
    const deadline = setTimeout(() => this.#sockets.forEach((socket) => socket.destroy()), LINGER_MS);
    await Promise.all(closed);
    clearTimeout(deadline);
  }
}

/**
 * ```ts
 * const app = createApp({ static: 'public', ui: (ui) => ui.expose('hello', new Label({ text: 'Hello' })) });
 * await app.listen({ port: 3000 });
 * ```
 */
export function createApp<User = undefined>(options: AppOptions<User>): App {
  return new App(options as AppOptions);
}
