import { captureRejectionSymbol } from 'node:events';
import { PassThrough, type TransformOptions } from 'node:stream';
import { buffer } from 'node:stream/consumers';

/** A file's content, as its receiver gets it. Nothing that the receiver does with it can end the process. */
export class FileStream extends PassThrough {
  readonly #onFault: (error: unknown) => void;
  #bytes: Promise<Buffer> | undefined;

  /** @param onFault Takes what a listener throws, or rejects with. */
  constructor(onFault: (error: unknown) => void) {
    super({ captureRejections: true } as TransformOptions);
    this.#onFault = onFault;
    this.on('error', () => {});
  }

  /** Whether all that is written stays in memory. */
  get isCollected(): boolean {
    return this.#bytes !== undefined;
  }

  /** The same for each call: a second reading would find nothing left, and pass for an empty file. */
  bytes(): Promise<Buffer> {
    if (!this.#bytes) {
      this.#bytes = buffer(this);
      // The file may be cancelled before the receiver comes to await it.
      this.#bytes.catch(() => {});
    }
    return this.#bytes;
  }

  override emit(event: string | symbol, ...args: unknown[]): boolean {
    try {
      return super.emit(event, ...args);
    } catch (error) {
      // With no listener left, an error is thrown back at whoever tells of it.
      if (event !== 'error' || error !== args[0]) this.#onFault(error);
      return true;
    }
  }

  override [captureRejectionSymbol](error: unknown): void {
    this.#onFault(error);
  }
}
