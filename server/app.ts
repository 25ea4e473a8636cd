import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { Server as NetServer, isIPv6, type AddressInfo, type Socket } from 'node:net';
import type { Server as SocketServer } from 'socket.io';
import { UsageError } from './base/errors.js';
import { respond } from './base/respond.js';
import { refuseUnknown } from './base/validation.js';
import { atMost, delayOf } from './base/waiting.js';
import { Files } from './files/files.js';
import { mount } from './http/mount.js';
import { Routes } from './http/routes.js';
import { Gateway } from './session/gateway.js';
import { resolveOptions, type AppOptions } from './session/options.js';
import { Sockets } from './socket/sockets.js';
import type { StoredValue } from './store/stored-value.js';
import { subjectOf } from './store/text.js';
import type { Topic } from './store/topics.js';

/** How long `close` lets a connection finish what it is sending. */
const LINGER_MS = 500;
/** Half of what Docker allows between its signal and its kill. */
const DRAIN_MS = 5000;

export interface ListenOptions {
  /** Default: any free port. */
  port?: number;
  /** Default: `127.0.0.1`, which only this machine can reach. */
  host?: string;
}

export interface AttachOptions {
  /** The application's own Socket.IO server. The app then takes the namespace that its `path` names, and makes none. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- whatever events it is typed with
  io?: SocketServer<any, any, any, any>;
}

export interface Address {
  /** The server's origin, such as `http://127.0.0.1:3000`. */
  url: string;
  /** `url` and the app's `path`: what `connect({ url })` takes. */
  endpoint: string;
}

export interface CloseOptions {
  /** How long running handlers, writes and transfers may take to finish. Default: 5,000. */
  drainMs?: number;
}

export interface Stats {
  /** Open UIs, those that wait for their page to reconnect included. */
  uis: number;
  /** Attached components. */
  components: number;
  /** Shared values of which this node has a copy. */
  values: number;
  /** Calls, events and edits that pages have had run or refused by a component, since the start. */
  calls: number;
  /** Requests that were answered with an error, since the start. */
  errors: number;
  /** The payload of socket messages, since the start. */
  bytesReceived: number;
  bytesSent: number;
  /** What waits for pages now, or for their acknowledgement. */
  backlogBytes: number;
  /** What counts against `limits.totalBytes` now, and that limit. */
  heldBytes: number;
  totalBytes: number;
  /** The most that any UI has of its `limits.uiBytes` now, and that limit. */
  largestUiBytes: number;
  uiBytes: number;
  /** What the memory store holds. */
  storeBytes: number;
  /** What the uploads and downloads that are under way hold. */
  fileBytes: number;
}

/** A Liitin server. Make one with {@link createApp}. */
export class App {
  /** @internal */
  readonly gateway: Gateway;
  /** Where it last began to listen. @internal */
  address: Address | undefined;

  readonly #routes: Routes;
  readonly #sockets: Sockets;
  readonly #attached = new Map<Server, () => void>();
  readonly #own = new Set<Server>();
  readonly #wires = new Set<Socket>();
  #closing: Promise<void> | undefined;

  /** @internal */
  constructor(options: AppOptions) {
    const files = new Files((error) => this.gateway.report(error));
    this.gateway = new Gateway(resolveOptions(options), files);
    try {
      this.#routes = new Routes(this.gateway, files);
    } catch (error) {
      this.gateway.storage.connection.close();
      throw error;
    }
    this.#sockets = new Sockets(this.gateway, this.#routes);
  }

  /** Serves the app from an HTTP server of its own. */
  async listen({ port = 0, host = '127.0.0.1' }: ListenOptions = {}): Promise<Address> {
    const server = createServer((_request, response) => respond(response, 404));
    server.on('connection', (socket) => {
      if (!this.#wires.has(socket)) this.#wires.add(socket.once('close', () => this.#wires.delete(socket)));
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
  attach(server: Server, options: AttachOptions = {}): this {
    if (!(server instanceof NetServer)) {
      throw new UsageError(
        "app.attach: that is no HTTP server. Pass what Express's listen() returns, or fastify.server.",
      );
    }
    if (this.gateway.closed) throw new UsageError('The app is closed. Make another with createApp().');
    // With a misspelt or a bare `io`, pages would come in past its middleware.
    refuseUnknown(options, ['io'], 'an option', (problem) => {
      throw new UsageError(`app.attach: ${problem}. Write attach(server, { io }).`);
    });
    if (!this.#attached.has(server)) {
      const routes = options.io === undefined ? this.#sockets.own() : this.#sockets.guestOf(options.io);
      this.#attached.set(server, mount(server, routes, this.#routes.readyPath));
    } else if (options.io)
      throw new UsageError('app.attach: the app is on that server already. Attach it once.');
    this.gateway.directory.serveFrom(server);
    return this;
  }

  /**
   * A value for every UI on every node. Resolves when it is loaded.
   *
   * @param initial What it is until something is stored. Give the same on every node.
   */
  shared<T>(name: string, initial: T): Promise<StoredValue<T>> {
    return this.gateway.storage.shared.load(name, initial);
  }

  /** Events for every UI on every node. None is kept for those who subscribe later. */
  topic<T = unknown>(name: string): Topic<T> {
    const { topics, writes } = this.gateway.storage;
    writes.followsCalls = true;
    return topics.named(name, subjectOf('app.topic', name));
  }

  stats(): Stats {
    const { sessions, components, storage, counters, budgets, settings } = this.gateway;
    const { totalBytes, uiBytes } = settings.limits;
    let [backlogBytes, largestUiBytes] = [0, 0];
    for (const { outbox, mirror, ledger } of sessions.values()) {
      backlogBytes += outbox.backlog + outbox.channel.inFlight + mirror.patchBytes;
      largestUiBytes = Math.max(largestUiBytes, ledger.budget.used);
    }
    return {
      uis: sessions.size,
      components,
      values: storage.shared.size,
      ...counters,
      backlogBytes,
      heldBytes: budgets.total.used,
      totalBytes,
      largestUiBytes,
      uiBytes,
      storeBytes: budgets.store.used,
      fileBytes: budgets.files.used,
    };
  }

  /**
   * Takes no more calls, lets those that run finish, and hands each page over to another node or to this
   * one's successor. Then it closes what the app opened. A server that it was attached to goes on.
   */
  close({ drainMs = DRAIN_MS }: CloseOptions = {}): Promise<void> {
    if (typeof drainMs !== 'number' || !(drainMs >= 0))
      return Promise.reject(new UsageError(`app.close: drainMs is ${drainMs}. Give a number of 0 or more.`));
    return (this.#closing ??= this.#drain(drainMs).then(() => this.#release()));
  }

  async #drain(drainMs: number): Promise<void> {
    const { gateway } = this;
    const { storage, directory } = gateway;
    const { forwards } = this.#routes;
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise<void>((resolve) => (timer = setTimeout(resolve, delayOf(drainMs))));
    await gateway.drain(deadline);
    // Ending a UI may start writes of its own, as from a `detach` listener.
    const saved = storage.writes.settled();
    await Promise.all([
      Promise.race([deadline, Promise.all([saved, forwards.idle()])]),
      atMost(LINGER_MS, Promise.all([saved, this.#sockets.idle(), directory.leave()])),
    ]);
    clearTimeout(timer);
  }

  async #release(): Promise<void> {
    this.#sockets.close();
    this.#routes.close();
    this.gateway.storage.connection.close();
    for (const unmount of this.#attached.values()) unmount();
    const closed = [...this.#own].map((server) => new Promise((resolve) => server.close(resolve)));
    for (const socket of this.#wires) socket.destroySoon();
    const deadline = setTimeout(() => this.#wires.forEach((socket) => socket.destroy()), LINGER_MS);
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
