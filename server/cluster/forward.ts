/** Passes a request on to the node that can serve it. Its address comes from the store alone. */

import {
  request as http,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type ServerResponse,
} from 'node:http';
import { request as https } from 'node:https';
import { pipeline } from 'node:stream/promises';
import { breakOff, respond } from '../base/respond.js';

/** Marks a request that has been passed on, which no node passes on again. */
const FORWARDED = 'liitin-forwarded';
const CONNECT_MS = 3000;
/** What concerns one hop, and credentials, which these routes never need. */
const WITHHELD = new Set([
  'authorization',
  'connection',
  'cookie',
  'expect',
  'keep-alive',
  'proxy-authorization',
  'te',
  'trailer',
  'upgrade',
]);

export function isForwarded({ headers }: IncomingMessage): boolean {
  return FORWARDED in headers;
}

/** Relays a request to its owner, and the answer back, both as streams. */
export async function forward(
  url: string | undefined,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (!url) return respond(response, 404);
  const answer = await ask(url, request, response, true);
  if (answer) return relay(answer, response);
  response.setHeader('Access-Control-Allow-Origin', '*');
  respond(response, 502, 'The node that gave out this URL is gone. Try again from the page.');
}

/** Asks one node after another for a file, and relays the first that has it. */
export async function borrow(
  urls: string[],
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  for (const url of urls) {
    const answer = await ask(url, request, response, false);
    if (answer && answer.statusCode! < 400) return relay(answer, response);
    answer?.destroy();
  }
  respond(response, 404);
}

/** @returns The answer, or nothing if the node cannot be reached or the browser has left. */
function ask(
  url: string,
  request: IncomingMessage,
  response: ServerResponse,
  withBody: boolean,
): Promise<IncomingMessage | undefined> {
  const headers: IncomingHttpHeaders = { ...passable(request.headers), [FORWARDED]: '1' };
  // An owner that hung up on refusing half a body would reset the connection before its answer was read.
  headers.connection = 'keep-alive';
  if (!withBody) for (const name of ['content-length', 'transfer-encoding'] as const) delete headers[name];
  return new Promise((resolve) => {
    if (response.destroyed) return resolve(undefined);
    // A connection of its own: one that was kept alive may be closing, and a body cannot be sent twice.
    const options = { method: request.method, path: request.url, headers, agent: false };
    const onward = (url.startsWith('https:') ? https : http)(url, options, resolve);
    const abandon = (): void => void onward.destroy();
    const patience = setTimeout(abandon, CONNECT_MS);
    response.once('close', abandon);
    onward.on('socket', (socket) => socket.once('connect', () => clearTimeout(patience)));
    onward.on('error', () => resolve(undefined));
    onward.once('close', () => {
      clearTimeout(patience);
      response.off('close', abandon);
      // A browser reads no answer until it has sent all.
      if (withBody) request.unpipe().resume();
    });
    if (withBody) request.pipe(onward);
    else onward.end();
  });
}

async function relay(answer: IncomingMessage, response: ServerResponse): Promise<void> {
  const headers = passable(answer.headers);
  delete headers['transfer-encoding'];
  response.writeHead(answer.statusCode!, headers);
  // If either end leaves, the other is cut off, so that half a file never looks whole.
  answer.once('error', () => breakOff(response));
  await pipeline(answer, response).catch(() => {});
}

function passable(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !WITHHELD.has(name)));
}
