import { setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { contentType } from 'mime-types';
import { UsageError } from '../base/errors.js';
import { breakOff, respond } from '../base/respond.js';
import { HandedStream } from '../model/handed-stream.js';
import { isBody, isStream, type Resource } from '../model/resource.js';
import type { Session } from '../session/session.js';
import { guardedSignal } from '../base/abort.js';
import { Quota } from './quota.js';

/** Well above the hundred or so requests that a browser makes at once over HTTP/2. */
const quota = new Quota(256);

/** Sends what `component.resource` was given. */
export async function serveResource(
  resource: Resource,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { node, stream } = resource;
  const { abortSignal } = node;
  // It is listed only while its component is attached.
  const session = node.host as Session;
  if (request.socket.destroyed) return;
  // That failure has been reported.
  if (stream?.failed) return respond(response, 500);
  if (stream?.isSpent)
    return respond(
      response,
      410,
      'This stream has been read. Give resource() a function to serve one many times.',
    );
  const vacate = quota.take(session);
  if (!vacate)
    return respond(
      response,
      429,
      `This page has ${quota.limit} downloads under way. Try again when one has ended.`,
    );

  const abort = new AbortController();
  const release = session.handover.hold();
  const onDetach = (): void => {
    if (!response.headersSent) respond(response, 404);
    else if (!response.writableEnded) breakOff(response);
    abort.abort();
  };
  const onClose = (): void => {
    abortSignal.removeEventListener('abort', onDetach);
    abort.abort();
    vacate();
    release();
  };
  // A gallery has many downloads at once, which Node.js would warn of as a leak.
  setMaxListeners(0, abortSignal);
  abortSignal.addEventListener('abort', onDetach);
  response.once('close', onClose);

  const report = (error: unknown): void => node.report(error, session);
  try {
    if (request.method === 'HEAD') response.writeHead(200, headersOf(resource)).end();
    else await send(resource, response, abort.signal, report);
  } catch (error) {
    if (!abort.signal.aborted || (error as Error)?.name !== 'AbortError') report(error);
    fail(response, abort.signal);
  }
}

async function send(
  resource: Resource,
  response: ServerResponse,
  signal: AbortSignal,
  report: (error: unknown) => void,
): Promise<void> {
  const { node, name, source } = resource;
  const subject = `${node.subject} resource "${name}"`;
  let body: unknown = source;
  if (typeof source === 'function') {
    // From a microtask, so that a stream which fails at once has our listener before it tells of that.
    await Promise.resolve();
    signal.throwIfAborted();
    body = await source({ signal: guardedSignal(signal, report) });
  }
  if (!isBody(body))
    throw new UsageError(`${subject}: its function returned no text, bytes, Blob or stream.`);
  const size = isStream(body) ? undefined : body instanceof Blob ? body.size : Buffer.byteLength(body);
  const headers = { ...headersOf(resource), ...(size !== undefined && { 'Content-Length': size }) };
  if (typeof body === 'string' || body instanceof Uint8Array) {
    // The component may have left while its function ran.
    if (!signal.aborted) response.writeHead(200, headers).end(body);
    return;
  }

  const stream = resource.stream ?? HandedStream.of(body instanceof Blob ? body.stream() : body, subject);
  if (stream.isSpent)
    throw new UsageError(
      `${subject}: its function returned a stream that has been read. Open a new one each time.`,
    );
  stream.report = report;
  // The headers wait for the first bytes, so that a failure before those has a status.
  const head = (): ServerResponse => (response.headersSent ? response : response.writeHead(200, headers));
  const write = (chunk: string | Uint8Array): Promise<void> | undefined =>
    head().write(chunk) ? undefined : drained(response, signal);
  if (await stream.read(write, signal)) head().end();
  else fail(response, signal);
}

function fail(response: ServerResponse, signal: AbortSignal): void {
  if (signal.aborted) return;
  if (response.headersSent) breakOff(response);
  else respond(response, 500);
}

function drained(response: ServerResponse, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      response.off('drain', done);
      signal.removeEventListener('abort', done);
      resolve();
    };
    response.on('drain', done);
    signal.addEventListener('abort', done);
  });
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
