import { setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { contentType } from 'mime-types';
import { guardedSignal } from '../base/abort.js';
import { UsageError } from '../base/errors.js';
import { breakOff, respond } from '../base/respond.js';
import { HandedStream } from '../model/handed-stream.js';
import { isBody, isStream, type Resource } from '../model/resource.js';
import type { Session } from '../session/session.js';
import { Claim, NoRoom } from './claim.js';

const STALL_MS = 60_000;

interface Download {
  signal: AbortSignal;
  claim: Claim;
  report(error: unknown): void;
}

/** Sends what `component.resource` was given. */
export async function serveResource(
  resource: Resource,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { node, stream } = resource;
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
  if (request.method === 'HEAD') return void response.writeHead(200, headersOf(resource)).end();

  const signal = watch(response, node.abortSignal);
  const report = (error: unknown): void => node.report(error, session);
  response.once('close', session.handover.hold());
  try {
    const claim = new Claim(session, 'downloads', subjectOf(resource));
    response.once('close', claim.release);
    await send(resource, response, { signal, claim, report });
  } catch (error) {
    if (error instanceof NoRoom) return respond(response, 429, error.message);
    if (!signal.aborted || (error as Error)?.name !== 'AbortError') report(error);
    fail(response, signal);
  }
}

/** Ends a response if its component is detached. @returns A signal that aborts then, or when the response closes. */
function watch(response: ServerResponse, attached: AbortSignal): AbortSignal {
  const abort = new AbortController();
  const onDetach = (): void => {
    if (!response.headersSent) respond(response, 404);
    else if (!response.writableEnded) breakOff(response);
    // What is whole may go on leaving, but not stay in memory for a browser that has stopped reading.
    else response.setTimeout(STALL_MS, () => breakOff(response));
    abort.abort();
  };
  // A gallery has many downloads at once, which Node.js would warn of as a leak.
  setMaxListeners(0, attached);
  attached.addEventListener('abort', onDetach);
  response.once('close', () => {
    attached.removeEventListener('abort', onDetach);
    abort.abort();
  });
  return abort.signal;
}

async function send(resource: Resource, response: ServerResponse, download: Download): Promise<void> {
  const { signal, claim, report } = download;
  const { source } = resource;
  const subject = subjectOf(resource);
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
    if (signal.aborted) return;
    // Bytes that were given directly are the same for every download. Text is copied for each.
    if (!(source instanceof Uint8Array)) claim.hold(size!);
    return void response.writeHead(200, headers).end(typeof body === 'string' ? Buffer.from(body) : body);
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

function subjectOf({ node, name }: Resource): string {
  return `${node.subject} resource "${name}"`;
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
