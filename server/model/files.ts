/** What a component may ask of the app's files: to serve one of the server's, or to take one of the user's. */

import type { Readable } from 'node:stream';
import type { FileOffer } from '../../shared/components/upload.js';

/** How a page uses a file. What a `style` names by relative URL is served with it. */
export type AssetKind = 'script' | 'module' | 'style' | 'file';

/** A file that has begun to arrive. */
export interface UploadedFile {
  /** The user's name for it. It is text to show, and no path to write to. */
  readonly name: string;
  /** Its media type, such as `image/png`. */
  readonly type: string;
  /** In bytes. The stream has exactly this many, or else it fails. */
  readonly size: number;
  /** The content. The browser sends no faster than this is read. */
  readonly stream: Readable;
  /** Aborts if the file is cancelled or refused on the way. */
  readonly signal: AbortSignal;
  /** Reads all of the stream into memory. */
  bytes(): Promise<Buffer>;
}

export type Receiver = (file: UploadedFile) => unknown;

/** What to do with a file that a page has offered. */
export interface FileTerms {
  offer: FileOffer;
  /** Read again when the first bytes have shown what the file is. */
  limits: { readonly accept: string; readonly maxBytes: number };
  /** The file is done when its promise resolves. A `LiitinError` that it throws is for the user. */
  receive: Receiver;
  /** Called, once or more, when the receiver will get no more of the file. */
  onEnd?(): void;
}

/** A file that the app waits for. */
export interface ExpectedFile {
  /** Where the page sends it. */
  readonly url: string;
  cancel(): void;
}
