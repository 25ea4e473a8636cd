/**
 * One connection may send thousands of requests and read no answer. Node.js hands them all over at once, and
 * each would open its file and hold its body until the ones before it had been read.
 */

import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';

/** Browsers and proxies send none ahead. */
const MAX_WAITING = 512;

const waiting = new WeakMap<Duplex, number>();

/** Calls `serve` when the answers before this one have left, unless the connection closes first. */
export function inTurn({ socket }: IncomingMessage, response: ServerResponse, serve: () => void): void {
  if (response.socket) return serve();
  const count = (step: number): number => waiting.set(socket, (waiting.get(socket) ?? 0) + step).get(socket)!;
  if (count(1) > MAX_WAITING) return void socket.destroy();
  response.once('socket', () => {
    count(-1);
    // Node.js is still handing the connection over.
    process.nextTick(serve);
  });
}
