import { Client, type ClientStatus, type Token } from '../../shared/client/client.js';
import type { Dial } from '../../shared/client/link.js';
import type { RemoteNode } from '../../shared/client/remote-node.js';
import type { ComponentRef } from '../../shared/contract/contract.js';
import type { LiitinError } from '../../shared/values/error.js';
import { UI_NAME, type SocketRoute } from '../../shared/wire/protocol.js';
import { Binding } from '../binding/binding.js';
import { page } from '../page/page.js';
import { dispatchError, showErrorsWith } from '../page/report.js';
import { loadFailures, showFailure } from './show-failure.js';
import { steady } from './steady-dial.js';
import { Way, type SocketManager } from './way.js';
import { browserTab } from './tab.js';

export interface ConnectOptions {
  /** Names a second server, which elements reach by `connect="name:component"`. */
  name?: string;
  /** The app's endpoint. Default: the server that `client.js` came from, or else `/liitin`. */
  url?: string | URL;
  /** For the server's `authenticate`. A function is asked again before each reconnect. */
  token?: Token;
  /** A Socket.IO `Manager` that the page has already, for the app's server. Both then share one connection. */
  manager?: SocketManager;
}

/** The page's one socket to one server. */
export interface Connection {
  readonly status: ClientStatus;
  /** Resolves when the server has answered everything, and the elements show what it had to say by then. */
  idle(): Promise<void>;
  /** Frees the UI on the server. Elements keep what they show; `connect()` gives them a new one. */
  close(): Promise<void>;
}

/** What an element gets for a component inside a value. */
export interface ElementReference extends ComponentRef {
  /** The element that shows it, if one does. */
  readonly element: HTMLElement | undefined;
}

/** Something that subscribes through a connection. */
export interface Tenant {
  readonly element: Element;
  /** The connection has another client now, or its first. */
  moveIn(client: Client): void;
}

/** What `inspector.js` exports. The server sends it, so it is no part of this bundle. */
interface Inspector {
  inspect(connection: ServerConnection, dial: Dial): Dial;
}

/** A {@link Connection}, from the inside. It dials at the first subscription, once its URL is known. */
export class ServerConnection implements Connection {
  client: Client | undefined;
  /** Where to connect unless told otherwise: the app that `client.js` came from. */
  home: { url: string; route: SocketRoute | undefined } | undefined;
  readonly tenants = new Set<Tenant>();
  /** Called when the status or the requests under way may have changed. */
  readonly watchers = new Set<() => void>();
  /** Work that `idle` waits for, such as the loading of an element's code. */
  readonly chores = new Set<Promise<unknown>>();

  /** Shows the UI's own extensions. */
  readonly #ui = new Binding(document.documentElement, {
    identity: this,
    members: [],
    update() {},
    render() {},
    call() {},
  });
  #options: ConnectOptions | undefined;
  #way: Way | undefined;
  /** Settles when the options have been acted on. */
  #opened: Promise<void> | undefined;
  #opening = false;

  constructor(readonly name: string) {
    showErrorsWith(showFailure);
    const wake = (): void => {
      if (this.client?.status === 'offline') this.client.start();
    };
    // A page in the back/forward cache may return, so its UI is kept.
    addEventListener('pagehide', ({ persisted }) => void (persisted ? this.client?.pause() : this.close()));
    addEventListener('pageshow', wake);
    addEventListener('online', wake);
    // A browser may never try a failed import again.
    addEventListener('keydown', () => this.status === 'live' && loadFailures(), true);
    // The wait between attempts may have been throttled to minutes.
    document.addEventListener('visibilitychange', () => document.hidden || wake());
  }

  get status(): ClientStatus {
    return this.client?.status ?? 'connecting';
  }

  configure(options: ConnectOptions): void {
    this.#options = { ...this.#options, ...options };
    this.#open();
  }

  add(tenant: Tenant): void {
    this.tenants.add(tenant);
    if (this.client) tenant.moveIn(this.client);
    else this.#open();
  }

  waitFor(chore: Promise<unknown>): void {
    this.chores.add(chore);
    void chore.finally(() => this.chores.delete(chore));
  }

  async idle(): Promise<void> {
    do {
      // Elements subscribe a microtask after they arrive, and let go a task after they leave.
      await Promise.all([nextTask(), ...this.chores]);
      await this.client?.idle();
    } while (this.chores.size);
  }

  async close(): Promise<void> {
    await this.#opened;
    await this.client?.close();
  }

  /** Waits a task, so that a script which comes later in the page can still say where and as whom. */
  #open(): void {
    if (this.#opening) return;
    this.#opening = true;
    this.#opened = Promise.all([nextTask(), this.#opened]).then(async () => {
      this.#opening = false;
      const { url = this.home?.url ?? (this.name ? undefined : '/liitin'), ...options } = this.#options ?? {};
      if (url && (this.client || this.tenants.size))
        await this.#dial(new URL(url, location.href).href.replace(/\/$/, ''), options);
    });
    this.waitFor(this.#opened);
  }

  async #dial(endpoint: string, { token, manager }: ConnectOptions): Promise<void> {
    const known = endpoint === this.#way?.endpoint;
    if (!known)
      this.#way = new Way(endpoint, `${endpoint}/` === this.home?.url ? this.home.route : undefined);
    const dial = steady(this.#way!.dial);
    const moved = await this.#way!.share(manager);
    const previous = this.client;
    if (previous && known) {
      const renewed = previous.observer.token !== token;
      previous.observer.token = token;
      if (renewed || moved || previous.error) previous.start();
      return;
    }
    const client = (this.client = new Client(
      // Only a server that has `debug` on serves the inspector.
      /[?&]debug(&|=|$)/.test(location.search)
        ? import(/* @vite-ignore */ /* webpackIgnore: true */ `${endpoint}/inspector.js`)
            .then(({ inspect }: Inspector) => inspect(this, dial))
            .catch(() => dial)
        : dial,
      { create: createReference, nodeOf: (value) => page().nodes.get(value) },
      {
        token,
        tab: await browserTab(this.name + endpoint),
        update: () => this.watchers.forEach((watcher) => watcher()),
        fail: (error: LiitinError) => dispatchError(error, this.tenants.values().next().value?.element),
      },
    ));
    const ui = this.#ui;
    ui.unbind();
    client.subscriptions.add(UI_NAME, undefined, {
      show: (node) => client === this.client && (node ? ui.bind(node) : ui.unbind()),
      // The elements hear of whatever this would.
      fail() {},
    });
    for (const tenant of this.tenants) tenant.moveIn(client);
    void previous?.close();
    client.start();
  }
}

function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

function createReference(find: () => RemoteNode | undefined): ElementReference {
  return {
    get tag() {
      return find()?.type.tag ?? '';
    },
    get element() {
      return (find()?.views[0] as { element?: HTMLElement } | undefined)?.element;
    },
  };
}

/** The connection of a name, which need not have been configured yet. The default one's is `''`. */
export function connectionNamed(name: string): ServerConnection {
  const { connections } = page();
  if (!connections.has(name)) connections.set(name, new ServerConnection(name));
  return connections.get(name) as ServerConnection;
}

/**
 * Says where the page's server is and who the user is. It may come before or after the elements, and
 * again at any time: options that are left out stay as they were.
 *
 * ```ts
 * connect({ url: 'https://app.example.com/liitin', token: () => session.getToken() });
 * ```
 */
export function connect(options: ConnectOptions = {}): Connection {
  const connection = connectionNamed(options.name ?? '');
  // Throws here, at the caller, if it is no URL.
  if (options.url) new URL(options.url, location.href);
  if (options.manager && typeof options.manager.socket !== 'function')
    throw new TypeError('connect: manager is no Socket.IO Manager. Of a socket, pass socket.io.');
  connection.configure(options);
  return connection;
}
