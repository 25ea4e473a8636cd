import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { Server as TlsServer } from 'node:tls';
import { waivesTimeout } from '../files/slow-bodies.js';

export interface Mountable {
  /** Calls `next` for a request that is not its own. */
  request(request: IncomingMessage, response: ServerResponse, next: () => void): void;
  /** @returns Whether the upgrade is its own. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean;
}

/** Node.js tells of upgrades only if something listens. */
function wantUpgrades(): void {}

/**
 * Gives `routes` the first look at a server's requests and upgrades. It stands before `emit` and not
 * among the listeners, because every listener hears every event: another WebSocket server, added
 * earlier or later, would answer Liitin's upgrades too.
 *
 * @returns A function that undoes it.
 */
export function mount(server: Server, routes: Mountable): () => void {
  const { emit } = server;
  let mounted = true;

  const intercept = (event: string | symbol, ...args: unknown[]): boolean => {
    const next = (): boolean => Reflect.apply(emit, server, [event, ...args]) as boolean;
    if (mounted && event === 'request') routes.request(...(args as [IncomingMessage, ServerResponse]), next);
    else if (mounted && event === 'upgrade') {
      const upgrade = args as [IncomingMessage, Duplex, Buffer];
      if (routes.upgrade(...upgrade)) return true;
      if (server.listeners('upgrade').some((listener) => listener !== wantUpgrades)) return next();
      declineUpgrade(server, ...upgrade);
    } else if (!(mounted && event === 'clientError' && waivesTimeout(args[0], args[1] as Duplex)))
      return next();
    return true;
  };

  server.emit = intercept;
  server.on('upgrade', wantUpgrades);
  return () => {
    mounted = false;
    server.off('upgrade', wantUpgrades);
    // If something has wrapped it since, it stays, and passes everything on.
    if (server.emit === intercept) server.emit = emit;
  };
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
