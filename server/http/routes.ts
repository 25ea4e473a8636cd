import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Gateway } from '../session/gateway.js';
import { assetsOf } from './assets.js';
import { Bundle } from './bundle.js';
import { Folder } from './folder.js';
import type { Mountable } from './mount.js';
import { servePage } from './pages.js';
import { serveResource } from './resources.js';
import { isRead, pathOf, respond } from './respond.js';
import { SocketServer } from './socket-server.js';
import { serveUpload } from './uploads.js';

const SOCKET_PATH = '/socket.io/';
const ASSET_PATH = '/asset/';
const MAX_SECRET_BYTES = 64;

/** All that an app serves over HTTP. */
export class Routes implements Mountable {
  readonly #gateway: Gateway;
  readonly #sockets: SocketServer;
  readonly #bundle: Bundle;
  readonly #pages: Folder | undefined;

  constructor(gateway: Gateway) {
    const { bundle = new URL('../../client/', import.meta.url), static: pages } = gateway.settings;
    this.#gateway = gateway;
    this.#bundle = new Bundle(new Folder(bundle, 'bundle'));
    this.#pages = pages === undefined ? undefined : new Folder(pages, 'static');
    this.#sockets = new SocketServer(gateway);
  }

  request(request: IncomingMessage, response: ServerResponse, next: () => void): void {
    const path = this.#ownPath(request);
    if (path === SOCKET_PATH) this.#sockets.request(request, response);
    else if (path) {
      this.#serve(path, request, response).catch((error: unknown) => {
        if (!request.errored) this.#gateway.report(error);
        response.destroy();
      });
    } else if (this.#pages && isRead(request))
      void servePage(this.#pages, request, response).then((served) => served || next());
    else next();
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean {
    if (this.#ownPath(request) !== SOCKET_PATH) return false;
    this.#sockets.upgrade(request, socket, head);
    return true;
  }

  close(): void {
    this.#sockets.close();
    assetsOf(this.#gateway).close();
  }

  /** The part of the request's path below the app's, if it is below it. */
  #ownPath(request: IncomingMessage): string | undefined {
    const { path } = this.#gateway.settings;
    return request.url?.startsWith(`${path}/`) ? pathOf(request).slice(path.length) : undefined;
  }

  async #serve(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (path === '/leave' && request.method === 'POST') return this.#leave(request, response);
    if (path.startsWith('/upload/'))
      return serveUpload(this.#gateway, path.split('/')[2]!, request, response);
    if (!isRead(request)) return respond(response, 405);
    if (path.startsWith(ASSET_PATH))
      return assetsOf(this.#gateway).serve(path.slice(ASSET_PATH.length), request, response);
    if (!path.startsWith('/resource/')) return this.#bundle.serve(path, request, response);
    const resource = this.#gateway.resources.get(path.split('/')[2]!);
    return resource ? serveResource(resource, request, response) : respond(response, 404);
  }

  /** How a closing page that has no WebSocket frees its UI. The body is the UI's secret. */
  async #leave(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!(Number(request.headers['content-length']) <= MAX_SECRET_BYTES)) return respond(response, 413);
    this.#gateway.sessions.get(await text(request))?.end();
    response.writeHead(204, { 'Access-Control-Allow-Origin': '*' }).end();
  }
}
