import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, gzip } from 'node:zlib';
import { contentType } from 'mime-types';
import Negotiator from 'negotiator';
import type { Folder } from './folder.js';
import { respond } from '../base/respond.js';

const encoders: Record<string, (bytes: Buffer) => Promise<Buffer>> = {
  br: promisify(brotliCompress),
  gzip: (bytes) => promisify(gzip)(bytes, { level: 9 }),
};

interface Asset {
  hash: string;
  bytes: Buffer;
  encoded: Map<string, Promise<Buffer>>;
}

/** Serves `client.js` and its chunks, each compressed once. */
export class Bundle {
  readonly #folder: Folder;
  readonly #edit: ((text: string) => string) | undefined;
  readonly #assets = new Map<string, { modified: number; asset: Promise<Asset> }>();

  /** @param edit Changes each file's text. */
  constructor(folder: Folder, edit?: (text: string) => string) {
    this.#folder = folder;
    this.#edit = edit;
  }

  async serve(name: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const found = await this.#folder.find(name);
    if (!found?.stats.isFile()) return respond(response, 404);
    const asset = await this.#load(found.path, found.stats.mtimeMs);
    const type = contentType(extname(found.path)) || 'application/octet-stream';
    const offered = /^text\/|json|svg/.test(type) ? Object.keys(encoders) : [];
    const accepted = new Negotiator(request).encodings(offered);
    const encoding = offered.find((candidate) => accepted.includes(candidate));
    const etag = `W/"${asset.hash}"`;

    response.setHeader('ETag', etag);
    response.setHeader('Vary', 'Accept-Encoding');
    // A chunk's name holds its hash. client.js names the chunks, so it is checked on each load.
    response.setHeader(
      'Cache-Control',
      name.startsWith('/chunks/') ? 'public, max-age=31536000, immutable' : 'no-cache',
    );
    // The code is public. `origins` guards the socket.
    response.setHeader('Access-Control-Allow-Origin', '*');
    if (request.headers['if-none-match']?.includes(etag)) return void response.writeHead(304).end();

    if (encoding && !asset.encoded.has(encoding))
      asset.encoded.set(encoding, encoders[encoding]!(asset.bytes));
    const body = encoding ? await asset.encoded.get(encoding)! : asset.bytes;
    if (encoding) response.setHeader('Content-Encoding', encoding);
    response
      .writeHead(200, {
        'Content-Type': type,
        'Content-Length': body.length,
        'X-Content-Type-Options': 'nosniff',
      })
      .end(body);
  }

  /** Requests that come together share one reading, and so one compression. */
  #load(path: string, modified: number): Promise<Asset> {
    const known = this.#assets.get(path);
    if (known?.modified === modified) return known.asset;
    const asset = this.#read(path);
    this.#assets.set(path, { modified, asset });
    asset.catch(() => this.#assets.delete(path));
    return asset;
  }

  async #read(path: string): Promise<Asset> {
    const stored = await readFile(path);
    const bytes = this.#edit ? Buffer.from(this.#edit(String(stored))) : stored;
    const hash = createHash('sha256').update(bytes).digest('base64url').slice(0, 22);
    return { bytes, hash, encoded: new Map() };
  }
}
