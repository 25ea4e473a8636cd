import type { IncomingMessage, ServerResponse } from 'node:http';
import { DECLINED, PIECE_BYTES } from '../../shared/components/upload.js';
import { LiitinError } from '../../shared/values/error.js';
import { isAllowedOrigin } from '../base/origins.js';
import { respond } from '../base/respond.js';
import type { Transfer } from './transfer.js';

const statuses: Record<string, number> = {
  'invalid-argument': 400,
  refused: 403,
  unavailable: 404,
  cancelled: 410,
  'too-large': 413,
  'wrong-type': 415,
  'rate-limited': 429,
};

const preflight = {
  'Access-Control-Allow-Methods': 'POST, DELETE',
  'Access-Control-Allow-Headers': 'Content-Type, Upload-Offset',
  'Access-Control-Max-Age': '3600',
};

/** Answers at the URL of one file: `POST` adds the piece at `Upload-Offset`, and `DELETE` cancels. */
export async function serveUpload(
  transfer: Transfer | undefined,
  origins: readonly string[],
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  try {
    await answer(transfer, origins, request, response);
  } finally {
    discardRest(request);
  }
}

async function answer(
  transfer: Transfer | undefined,
  origins: readonly string[],
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { method, headers } = request;
  if (!isAllowedOrigin(request, origins))
    return respond(response, 403, "This page's origin is not listed in `origins`.");
  if (headers.origin) response.setHeader('Access-Control-Allow-Origin', headers.origin);
  if (method === 'OPTIONS') return void response.writeHead(204, preflight).end();
  if (method !== 'POST' && method !== 'DELETE') return respond(response, 405);

  try {
    if (!transfer)
      throw new LiitinError('unavailable', 'No file is expected at this URL. Send it again from the start.');
    response.once('close', () => response.writableEnded || transfer.abandon());
    if (method === 'DELETE') transfer.abandon();
    else await transfer.append(Number(headers['upload-offset'] ?? 0), request);
    response.writeHead(204).end();
  } catch (error) {
    if (!(error instanceof LiitinError)) throw error;
    response
      .writeHead(transfer?.declined ? DECLINED : (statuses[error.code] ?? 500), {
        'Content-Type': 'application/json',
        'X-Content-Type-Options': 'nosniff',
      })
      .end(JSON.stringify({ code: error.code, message: error.message }));
  }
}

/** Lets a browser finish its piece, so that it reads the refusal, and hangs up on whoever sends more. */
function discardRest(request: IncomingMessage): void {
  let left = PIECE_BYTES;
  request.unpipe();
  request.on('data', ({ length }: Buffer) => (left -= length) < 0 && request.socket.destroy()).resume();
}
