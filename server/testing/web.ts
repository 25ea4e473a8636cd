import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { NodeClient } from '../../shared/client/remote-node.js';
import type { App } from '../app.js';
import { respond } from '../base/respond.js';

const byClient = new WeakMap<NodeClient, Web>();

/** A test page's HTTP. An app that does not listen gives bare paths, which a server on loopback then answers. */
export class Web {
  readonly #headers: Record<string, string>;
  readonly #app: App | undefined;
  #server: Promise<Server> | undefined;

  constructor(headers: Record<string, string> = {}, app?: App) {
    this.#headers = headers;
    this.#app = app;
  }

  static of(client: NodeClient): Web {
    return byClient.get(client)!;
  }

  serve(client: NodeClient): this {
    byClient.set(client, this);
    return this;
  }

  async fetch(url: string, init?: RequestInit): Promise<Response> {
    const headers = new Headers(this.#headers);
    new Headers(init?.headers).forEach((value, name) => headers.set(name, value));
    return fetch(await this.#locate(url), { ...init, headers });
  }

  async close(): Promise<void> {
    const server = await this.#server;
    this.#server = undefined;
    server?.close().closeAllConnections();
  }

  async #locate(url: string): Promise<string> {
    if (!this.#app || URL.canParse(url)) return url;
    const { port } = (await (this.#server ??= listen(this.#app))).address() as AddressInfo;
    // A resource that was made before its component was attached has the default path.
    const path = url.replace(/^\/liitin(?=\/resource\/)/, this.#app.gateway.settings.path);
    return new URL(path, `http://127.0.0.1:${port}`).href;
  }
}

async function listen(app: App): Promise<Server> {
  // Neither it nor its connections keep the process alive for a page that was not closed.
  const server = createServer((_request, response) => respond(response, 404)).unref();
  app.attach(server.on('connection', (socket) => socket.unref()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}
