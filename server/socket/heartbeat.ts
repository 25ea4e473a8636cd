import type { Socket as Wire } from 'node:net';
import type { Socket as Connection } from 'engine.io';

/** A silent link is given up within the sum of these. The server pings, so a page's throttled timers do not matter. */
export const HEARTBEAT = { pingInterval: 15_000, pingTimeout: 15_000 };

/**
 * Lets a message that is still arriving answer a ping. The page's own answer waits behind it, so a large
 * paste on a slow link would be cut off, and sent again, for ever.
 *
 * @param wire Gives the TCP socket that carries the connection now.
 */
export function excuseUploads(connection: Connection, wire: () => Wire): void {
  let whole = 0;
  connection.on('packet', () => (whole = wire().bytesRead));
  connection.on('packetCreate', ({ type }: { type: string }) => {
    if (type !== 'ping' || connection.transport.name !== 'websocket' || wire().bytesRead <= whole) return;
    // Engine.IO starts to wait only after this event.
    queueMicrotask(() => connection.transport.emit('packet', { type: 'pong' }));
  });
}
