import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { OWN_ROUTE, ROUTE_BLANK, type SocketRoute } from '../../shared/wire/protocol.js';
import { breakOff, isRead, pathOf, respond } from '../base/respond.js';
import { Busy } from '../base/waiting.js';
import { borrow, forward, isForwarded } from '../cluster/forward.js';
import { splitToken } from '../cluster/token.js';
import { Bundle } from '../files/bundle.js';
import type { Files } from '../files/files.js';
import { Folder } from '../files/folder.js';
import { servePage } from '../files/pages.js';
import { serveResource } from '../files/resources.js';
import { allowSlowBody } from '../files/slow-bodies.js';
import { serveUpload } from '../files/uploads.js';
import type { Gateway } from '../session/gateway.js';
import { INSPECTOR_PATH, serveInspector } from './inspector.js';
import { inTurn } from './pipelining.js';

const ASSET_PATH = '/asset/';
const READY_PATH = '/ready';
const MAX_SECRET_BYTES = 64;

/** All that an app serves over HTTP, but for its sockets. */
export class Routes {
  /** The requests that are being passed on to other nodes. */
  readonly forwards = new Busy();

  readonly #gateway: Gateway;
  readonly #files: Files;
  readonly #bundleFolder: Folder;
  readonly #bundle: Bundle;
  readonly #entries = new Map<SocketRoute, Bundle>();
  readonly #pages: Folder | undefined;

  constructor(gateway: Gateway, files: Files) {
    const { bundle = new URL('../../client/', import.meta.url), static: pages } = gateway.settings;
    this.#gateway = gateway;
    this.#files = files;
    this.#bundleFolder = new Folder(bundle, 'bundle');
    this.#bundle = new Bundle(this.#bundleFolder);
    this.#pages = pages === undefined ? undefined : new Folder(pages, 'static');
  }

  get readyPath(): string {
    return this.#gateway.settings.path + READY_PATH;
  }

  /** @param sockets Where the app's sockets are, on the server that got the request. */
  request(request: IncomingMessage, response: ServerResponse, next: () => void, sockets: SocketRoute): void {
    const [path, pages] = [this.#ownPath(request), this.#pages];
    const report = (error: unknown): void => this.#gateway.report(error);
    if (path) {
      inTurn(request, response, () => {
        this.#serve(path, request, response, sockets).catch((error: unknown) => {
          if (!request.errored) report(error);
          breakOff(response);
        });
      });
    } else if (pages && isRead(request)) {
      inTurn(request, response, () => {
        void servePage(pages, request, response, report).then((served) => served || next());
      });
    } else next();
  }

  close(): void {
    this.#files.assets.close();
  }

  /** The part of the request's path below the app's, if it is below it. */
  #ownPath(request: IncomingMessage): string | undefined {
    const { path } = this.#gateway.settings;
    return request.url?.startsWith(`${path}/`) ? pathOf(request).slice(path.length) : undefined;
  }

  async #serve(
    path: string,
    request: IncomingMessage,
    response: ServerResponse,
    sockets: SocketRoute,
  ): Promise<void> {
    if (path === '/leave' && request.method === 'POST') return this.#leave(request, response);
    const gateway = this.#gateway;
    const [, route, token = ''] = path.split('/');
    if (route !== 'upload' && !isRead(request)) return respond(response, 405);
    if (route === 'upload') allowSlowBody(request, response);
    if (gateway.settings.store && !isForwarded(request) && (await this.#isElsewhere(path))) {
      response.once('close', this.forwards.begin());
      const { directory } = gateway;
      return route === 'upload' || route === 'resource'
        ? forward(await directory.urlOf(splitToken(token)[0]), request, response)
        : borrow(await directory.peers(), request, response);
    }
    if (route === 'upload')
      return serveUpload(this.#files.transfers.get(token), gateway.settings.origins, request, response);
    if (route === 'resource') {
      const resource = gateway.resources.get(splitToken(token)[1]);
      return resource ? serveResource(resource, request, response) : respond(response, 404);
    }
    if (path.startsWith(ASSET_PATH))
      return this.#files.assets.serve(path.slice(ASSET_PATH.length), request, response);
    if (path === READY_PATH) return this.#ready(response);
    if (path === INSPECTOR_PATH && gateway.settings.debug) return serveInspector(request, response);
    if (path === '/socket.json') {
      const headers = { 'Access-Control-Allow-Origin': '*', 'Cache-Control': 'no-cache' };
      return void response
        .writeHead(200, { ...headers, 'Content-Type': 'application/json' })
        .end(JSON.stringify(sockets));
    }
    return (path === '/client.js' ? this.#entryFor(sockets) : this.#bundle).serve(path, request, response);
  }

  /** What serves `client.js` with the way to the sockets written into it. */
  #entryFor(sockets: SocketRoute): Bundle {
    const fill = (code: string): string =>
      code.replace(JSON.stringify(ROUTE_BLANK), () => JSON.stringify(sockets));
    if (sockets === OWN_ROUTE) return this.#bundle;
    if (!this.#entries.has(sockets)) this.#entries.set(sockets, new Bundle(this.#bundleFolder, fill));
    return this.#entries.get(sockets)!;
  }

  /** Whether only another node can have it: as its owner, for having declared it, or as part of another build. */
  async #isElsewhere(path: string): Promise<boolean> {
    const gateway = this.#gateway;
    const [, route, token = ''] = path.split('/');
    const [owner, key] = splitToken(token);
    if (route === 'upload') return owner !== gateway.id;
    if (route === 'resource') return owner !== gateway.id && !gateway.resources.has(key);
    if (route === 'asset') return !(await this.#files.assets.has(path.slice(ASSET_PATH.length)));
    return route === 'chunks' && !(await this.#bundleFolder.find(path));
  }

  /** A later outage of the store is no reason to take every node out of service, as UIs go on. */
  #ready(response: ServerResponse): void {
    if (this.#gateway.closed) respond(response, 503, 'This node is shutting down.');
    else if (!this.#gateway.directory.joined)
      respond(response, 503, 'This node has not reached its store yet.');
    else respond(response, 200, 'Ready.');
  }

  /** How a closing page that has no WebSocket frees its UI. The body is the UI's secret. */
  async #leave(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!(Number(request.headers['content-length']) <= MAX_SECRET_BYTES)) return respond(response, 413);
    this.#gateway.sessions.get(await text(request))?.end();
    response.writeHead(204, { 'Access-Control-Allow-Origin': '*' }).end();
  }
}
