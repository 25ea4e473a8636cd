import { STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';

/** Ends a response with a status and a line of plain text. */
export function respond(response: ServerResponse, status: number, text = STATUS_CODES[status]): void {
  response.writeHead(status, {
    'Content-Type': 'text/plain; charset=utf-8',
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-store',
  });
  response.end(text);
}

/** Ends a response so that it looks broken, and not complete. */
export function breakOff(response: ServerResponse): void {
  try {
    // Over HTTP/1.0, which proxies speak, an orderly close is how a whole body ends.
    if (!response.chunkedEncoding) response.socket?.resetAndDestroy();
  } catch {
    // Only plain TCP can be reset.
  }
  response.destroy();
}

export function refuseUpgrade(socket: Duplex, status: number): void {
  socket
    .on('error', () => {})
    .end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
}

export function isRead({ method }: IncomingMessage): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** A request's path, still percent-encoded. */
export function pathOf({ url = '' }: IncomingMessage): string {
  return url.split('?', 1)[0]!;
}
