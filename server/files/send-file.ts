import type { IncomingMessage, ServerResponse } from 'node:http';
import send from 'send';
import { breakOff, respond } from '../base/respond.js';

interface SendError extends Error {
  status?: number;
  headers?: Record<string, string>;
}

/** Streams a file of a folder. Left to itself, `send` throws where nothing catches if the disk fails half way. */
export function sendFile(
  root: string,
  urlPath: string,
  request: IncomingMessage,
  response: ServerResponse,
  report: (error: unknown) => void,
): void {
  send(request, urlPath, { root, dotfiles: 'allow' })
    .on('error', (error: SendError) => {
      const { status = 500, headers = {} } = error;
      if (status >= 500) report(error);
      if (response.headersSent) return breakOff(response);
      // They tell of the file.
      for (const name of response.getHeaderNames()) response.removeHeader(name);
      for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
      respond(response, status);
    })
    .pipe(response);
}
