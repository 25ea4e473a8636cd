import type { Server } from 'node:http';
import { isIPv6 } from 'node:net';
import { Server as TlsServer } from 'node:tls';
import type { StoreConnection } from '../store/store.js';

const RENEW_MS = 10_000;
/** A node that has died is off the list after this long. */
const KEEP_MS = 3 * RENEW_MS;

/** Where the other nodes are, as the store lists them. The last list serves on while the store is down. */
export class Directory {
  /** Whether the store has ever answered. */
  joined = false;

  readonly #id: string;
  readonly #store: StoreConnection;
  readonly #nodeUrl: string | undefined;
  readonly #renewal = setInterval(() => void this.renew(), RENEW_MS).unref();
  #server: Server | undefined;
  #peers = new Map<string, string>();
  #lookup: Promise<void> | undefined;
  #left = false;

  /** @param nodeUrl Where the others reach this node, if that is not the address of its server. */
  constructor(id: string, store: StoreConnection, nodeUrl: string | undefined) {
    this.#id = id;
    this.#store = store;
    this.#nodeUrl = nodeUrl;
  }

  /** Lists this node at the address of its first server, once that listens. */
  serveFrom(server: Server): void {
    if (this.#server) return;
    this.#server = server;
    if (server.listening) void this.renew();
    else server.once('listening', () => void this.renew());
  }

  async urlOf(id: string): Promise<string | undefined> {
    if (!this.#peers.has(id)) await this.#lookUp();
    return this.#peers.get(id);
  }

  async peers(): Promise<string[]> {
    await this.#lookUp();
    return [...this.#peers.values()];
  }

  async renew(): Promise<void> {
    try {
      this.#peers = await this.#store.attend(this.#id, (from) => this.#ownUrl(from), KEEP_MS);
      this.#peers.delete(this.#id);
      this.joined = true;
    } catch {
      // The store tells of its own outage, and this runs again when it is over.
    }
  }

  leave(): Promise<void> {
    this.#left = true;
    clearInterval(this.#renewal);
    return this.renew();
  }

  /** Requests with made-up ids share one question to the store at a time. */
  #lookUp(): Promise<void> {
    return (this.#lookup ??= this.renew().finally(() => (this.#lookup = undefined)));
  }

  #ownUrl(localAddress = '127.0.0.1'): string | undefined {
    if (this.#left) return undefined;
    const bound = this.#server?.address();
    if (this.#nodeUrl || !bound || typeof bound === 'string') return this.#nodeUrl;
    const everywhere = bound.address === '::' || bound.address === '0.0.0.0';
    const host = everywhere ? localAddress : bound.address;
    const scheme = this.#server instanceof TlsServer ? 'https' : 'http';
    return `${scheme}://${isIPv6(host) ? `[${host}]` : host}:${bound.port}`;
  }
}
