import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { Server as TlsServer } from 'node:tls';
import { pathOf, respond } from '../base/respond.js';
import { waivesTimeout } from '../files/slow-bodies.js';

export interface Mountable {
  /** Calls `next` for a request that is not its own. */
  request(request: IncomingMessage, response: ServerResponse, next: () => void): void;
  /** @returns Whether the upgrade is its own. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean;
}

/** Node.js tells of upgrades only if something listens. */
function wantUpgrades(): void {}

/** What one server has of Liitin. */
interface Mounts {
  /** The latest first. */
  open: Mountable[];
  /** Where the apps that have closed had their readiness checks. */
  unready: Set<string>;
}

const byServer = new WeakMap<Server, Mounts>();

/**
 * Gives `routes` the first look at a server's requests and upgrades.
 *
 * @returns A function that undoes it. The server then answers 503 at `readyPath`, unless another app has that.
 */
export function mount(server: Server, routes: Mountable, readyPath: string): () => void {
  const mounts = byServer.get(server) ?? intercept(server);
  mounts.open = [routes, ...mounts.open];
  server.on('upgrade', wantUpgrades);
  return () => {
    mounts.open = mounts.open.filter((each) => each !== routes);
    mounts.unready.add(readyPath);
    server.off('upgrade', wantUpgrades);
  };
}

/**
 * It stands before `emit` and not among the listeners, because every listener hears every event: another
 * WebSocket server, added earlier or later, would answer Liitin's upgrades too.
 */
function intercept(server: Server): Mounts {
  const { emit } = server;
  const mounts: Mounts = { open: [], unready: new Set() };
  byServer.set(server, mounts);

  server.emit = (event: string | symbol, ...args: unknown[]): boolean => {
    const next = (): boolean => Reflect.apply(emit, server, [event, ...args]) as boolean;
    if (event === 'request') offer(mounts, ...(args as [IncomingMessage, ServerResponse]), next);
    else if (event === 'upgrade' && mounts.open.length) {
      const upgrade = args as [IncomingMessage, Duplex, Buffer];
      if (mounts.open.some((routes) => routes.upgrade(...upgrade))) return true;
      if (server.listeners('upgrade').some((listener) => listener !== wantUpgrades)) return next();
      declineUpgrade(server, ...upgrade);
    } else if (event !== 'clientError' || !waivesTimeout(args[0], args[1] as Duplex)) return next();
    return true;
  };
  return mounts;
}

/** Offers a request to each app in turn, and last to the server's own listeners. */
function offer(mounts: Mounts, request: IncomingMessage, response: ServerResponse, next: () => void): void {
  const [routes, ...open] = mounts.open;
  if (routes) routes.request(request, response, () => offer({ ...mounts, open }, request, response, next));
  else if (mounts.unready.has(pathOf(request))) respond(response, 503, 'This node has shut down.');
  else next();
}

/** With no listener, Node.js would have served this as a plain request: some HTTP clients offer h2c on each. */
function declineUpgrade(server: Server, request: IncomingMessage, socket: Duplex, head: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = request;
  const lines = [`${method} ${url} HTTP/${httpVersion}`];
  for (let at = 0; at < rawHeaders.length; at += 2) {
    if (rawHeaders[at]!.toLowerCase() !== 'upgrade') lines.push(`${rawHeaders[at]}: ${rawHeaders[at + 1]}`);
  }
  socket.unshift(Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'), head]));
  server.emit(server instanceof TlsServer ? 'secureConnection' : 'connection', socket);
}
