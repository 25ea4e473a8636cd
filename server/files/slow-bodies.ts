/**
 * Node.js gives a whole request `requestTimeout`, which on a slow line is too little for a piece of a file. An
 * upload has a limit of its own, on silence. The server's other requests keep theirs.
 */

import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';

/** By connection, the upload that last came on it. */
const uploads = new WeakMap<Duplex, ServerResponse>();

export function allowSlowBody({ socket }: IncomingMessage, response: ServerResponse): void {
  uploads.set(socket, response);
  response.once('close', () => uploads.get(socket) === response && uploads.delete(socket));
}

/** Whether a server's `clientError` is the timeout of an upload that is still coming, and is to be ignored. */
export function waivesTimeout(error: unknown, socket: Duplex): boolean {
  const response = uploads.get(socket);
  const isTimeout = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_HTTP_REQUEST_TIMEOUT';
  // Once the upload is whole, the timeout is that of a request behind it.
  if (!isTimeout || !response || response.headersSent || response.req.complete) return false;
  // Node.js has stopped watching this connection, so it must carry no other request.
  response.setHeader('Connection', 'close');
  return true;
}
