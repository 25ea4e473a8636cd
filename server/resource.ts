import { randomBytes } from 'node:crypto';
import type { Readable } from 'node:stream';
import { UsageError } from './errors.js';
import type { ComponentNode } from './tree/component-node.js';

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
  readonly token: string;
  readonly name: string;
  readonly source: ResourceSource;
  /** Whether `source` is a stream that has been read. */
  spent?: boolean;
}

/** Starts each token of this process, so that no other text is taken for one of its resource URLs. */
const processMark = randomBytes(6).toString('base64url');
const DEFAULT_PATH = '/liitin';

/** Registers a resource and returns its URL. */
export function createResource(
  node: ComponentNode,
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
  const resources = (node.resources ??= new Map());
  const resource: Resource = {
    ...options,
    node,
    name,
    source,
    token: processMark + randomBytes(18).toString('base64url'),
  };
  const served = node.session?.app.resources;
  served?.delete(resources.get(name)?.token ?? '');
  served?.set(resource.token, resource);
  resources.set(name, resource);
  // Buffer mends lone surrogates, on which encodeURIComponent would throw.
  const file = encodeURIComponent(Buffer.from(name).toString());
  return `${node.session?.endpoint ?? DEFAULT_PATH}/resource/${resource.token}/${file}`;
}

export function isBody(value: unknown): value is ResourceBody {
  return (
    typeof value === 'string' ||
    value instanceof Uint8Array ||
    value instanceof Blob ||
    Symbol.asyncIterator in Object(value)
  );
}

/**
 * A component that is not attached yet cannot know where its page reaches the server, so its resource
 * URLs have the default path. This gives them the page's own endpoint as they leave in a message.
 */
export function resolveResourceUrls(json: string, endpoint: string): string {
  const tail = `/resource/${processMark}`;
  return json.replaceAll(`"${DEFAULT_PATH}${tail}`, () => JSON.stringify(endpoint + tail).slice(0, -1));
}
