import type { Readable } from 'node:stream';
import { UsageError } from '../base/errors.js';
import { newKey, PROCESS_ID } from '../cluster/token.js';
import type { ComponentNode } from '../tree/component-node.js';
import { HandedStream } from './handed-stream.js';
import { keepStream, type StreamHost } from './stream-keeper.js';

/** A stream can be read once. To serve one again and again, give a function that opens it. */
export type ResourceBody = string | Uint8Array | Blob | Readable | AsyncIterable<string | Uint8Array>;

/** A function runs for each request. Its signal aborts if the browser or the component leaves. */
export type ResourceSource =
  ResourceBody | ((request: { signal: AbortSignal }) => ResourceBody | PromiseLike<ResourceBody>);

export interface ResourceOptions {
  /** The content type. By default it follows from the name's extension. */
  type?: string;
  /** Whether the browser saves it, rather than shows it. */
  download?: boolean;
}

export interface Resource extends ResourceOptions {
  readonly node: ComponentNode;
  readonly key: string;
  readonly name: string;
  readonly source: ResourceSource;
  /** If `source` is a stream. */
  readonly stream: HandedStream | undefined;
}

/** The UI through which resources are served. */
export interface ResourceHost extends StreamHost {
  /** Where its page reaches the app. */
  readonly endpoint: string | undefined;
  readonly app: { readonly id: string; readonly resources: Map<string, Resource> };
}

const DEFAULT_PATH = '/liitin';
/** How a URL that has the stand-ins starts, in JSON. */
const STAND_IN = `"${DEFAULT_PATH}/resource/${PROCESS_ID}`;

const byNode = new WeakMap<ComponentNode, Map<string, Resource>>();

export function resourcesOf(node: ComponentNode): Iterable<Resource> {
  return byNode.get(node)?.values() ?? [];
}

/** Registers a resource and returns its URL. */
export function createResource(
  node: ComponentNode,
  host: ResourceHost | undefined,
  name: string,
  source: ResourceSource,
  options?: ResourceOptions,
): string {
  if (typeof name !== 'string' || /^\.{0,2}$/.test(name)) {
    throw new UsageError(`${node.subject}: a resource needs a file name, such as "report.csv".`);
  }
  if (typeof source !== 'function' && !isBody(source)) {
    throw new UsageError(
      `${node.subject} resource "${name}": give text, bytes, a Blob, a stream, or a function that returns one.`,
    );
  }
  const resources = byNode.get(node) ?? new Map<string, Resource>();
  const stream = isStream(source) ? HandedStream.of(source, `${node.subject} resource "${name}"`) : undefined;
  const resource: Resource = { ...options, node, name, source, stream, key: newKey() };
  keepStream(node, name, stream);
  const served = host?.app.resources;
  served?.delete(resources.get(name)?.key ?? '');
  served?.set(resource.key, resource);
  byNode.set(node, resources.set(name, resource));
  // Buffer mends lone surrogates, on which encodeURIComponent would throw.
  const file = encodeURIComponent(Buffer.from(name).toString());
  return `${host?.endpoint ?? DEFAULT_PATH}/resource/${host?.app.id ?? PROCESS_ID}${resource.key}/${file}`;
}

export function isBody(value: unknown): value is ResourceBody {
  return typeof value === 'string' || value instanceof Uint8Array || value instanceof Blob || isStream(value);
}

export function isStream(value: unknown): value is Readable | AsyncIterable<string | Uint8Array> {
  return Symbol.asyncIterator in Object(value);
}

/**
 * A component that is not attached yet knows neither its app nor where its page reaches that, so its
 * resource URLs have stand-ins. This puts the real ones in as they leave in a message.
 */
export function resolveResourceUrls(json: string, endpoint: string, nodeId: string): string {
  if (!json.includes(STAND_IN)) return json;
  return json.replaceAll(STAND_IN, () => JSON.stringify(`${endpoint}/resource/${nodeId}`).slice(0, -1));
}
