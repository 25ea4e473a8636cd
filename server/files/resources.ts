import { setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { contentType } from 'mime-types';
import { UsageError } from '../base/errors.js';
import { respond } from '../base/respond.js';
import { isBody, type Resource } from '../model/resource.js';
import type { Session } from '../session/session.js';

/** Sends what `component.resource` was given. */
export async function serveResource(
  resource: Resource,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { node, name, source } = resource;
  const { abortSignal } = node;
  // It is listed only while its component is attached.
  const session = node.host as Session;
  if (resource.spent)
    return respond(
      response,
      410,
      'This stream has been read. Give resource() a function to serve one many times.',
    );
  const abort = new AbortController();
  const stop = (): void => abort.abort();
  // A gallery has many downloads at once, which Node.js would warn of as a leak.
  setMaxListeners(0, abortSignal);
  abortSignal.addEventListener('abort', stop);
  response.once('close', stop).once('close', session.handover.hold());

  try {
    const headers = headersOf(resource);
    if (request.method === 'HEAD') return void response.writeHead(200, headers).end();
    const body = typeof source === 'function' ? await source({ signal: abort.signal }) : source;
    if (!isBody(body))
      throw new UsageError(
        `${node.subject} resource "${name}": its function returned no text, bytes, Blob or stream.`,
      );
    if (typeof body === 'string' || body instanceof Uint8Array) {
      return void response
        .writeHead(200, { ...headers, 'Content-Length': Buffer.byteLength(body) })
        .end(body);
    }
    resource.spent = body === source && !(body instanceof Blob);
    response.writeHead(200, headers);
    await pipeline(body instanceof Blob ? body.stream() : body, response, { signal: abort.signal });
  } catch (error) {
    const leftEarly =
      (error as Error)?.name === 'AbortError' ||
      (error as NodeJS.ErrnoException)?.code === 'ERR_STREAM_PREMATURE_CLOSE';
    if (!leftEarly) node.report(error, session);
    // A download that stops half way must look broken, and not complete.
    if (response.headersSent) response.destroy();
    else respond(response, 500);
  } finally {
    abortSignal.removeEventListener('abort', stop);
  }
}

function headersOf({ name, type: given, download, source }: Resource): Record<string, string> {
  const type =
    given ||
    (source instanceof Blob && source.type) ||
    contentType(extname(name)) ||
    'application/octet-stream';
  const file = encodeURIComponent(Buffer.from(name).toString()).replace(
    /['()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16)}`,
  );
  return {
    'Content-Type': type,
    'Content-Disposition': `${download ? 'attachment' : 'inline'}; filename*=UTF-8''${file}`,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    // Its URL is its key, so a page on any origin that has been given it may read it.
    'Access-Control-Allow-Origin': '*',
    // Uploaded HTML or SVG must not run as the app. Browsers will not show a sandboxed PDF.
    ...(type !== 'application/pdf' && { 'Content-Security-Policy': 'sandbox allow-downloads' }),
  };
}
