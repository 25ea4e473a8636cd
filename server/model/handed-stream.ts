import { ReadStream } from 'node:fs';
import { finished, Stream, type Readable } from 'node:stream';
import { UsageError } from '../base/errors.js';

type Chunk = string | Uint8Array;
type Source = AsyncIterable<Chunk> &
  Partial<Pick<Readable, 'destroy' | 'readableEnded'> & AsyncIterator<Chunk>>;

const bySource = new WeakMap<object, HandedStream>();

/** A stream of the application's, Node's or the web's or any async iterable, from when it is given until it is closed. */
export class HandedStream {
  failed = false;
  /** Takes its failure. Whoever holds it sets this. */
  report: (error: unknown) => void = console.error;

  readonly #source: Source;
  readonly #subject: string;
  #state: 'waiting' | 'reading' | 'closed' = 'waiting';
  /** Closes the source once it is being read, which may lock it. */
  #stop: (() => unknown) | undefined;

  /** The same for the same stream, which has its content only once. */
  static of(source: Source, subject: string): HandedStream {
    const stream = bySource.get(source) ?? new HandedStream(source, subject);
    // Any other iterable may begin anew each time.
    if (source instanceof Stream || source instanceof ReadableStream || source.next)
      bySource.set(source, stream);
    return stream;
  }

  private constructor(source: Source, subject: string) {
    this.#source = source;
    this.#subject = subject;
    const fail = (error: unknown): void => void (error && this.#fail(error));
    if (source.readableEnded) this.#state = 'closed';
    // It stays, as one that nothing hears would end the process.
    if ('on' in source && typeof source.on === 'function') source.on('error', fail);
    // This also tells of one that has failed already, or is destroyed with no error.
    if (source instanceof Stream || source instanceof ReadableStream)
      finished(source as Readable, { writable: false }, fail);
  }

  get isSpent(): boolean {
    return this.#state !== 'waiting' || Boolean(this.#source.readableEnded);
  }

  get isFile(): boolean {
    return this.#source instanceof ReadStream;
  }

  /** Gives all of it to `write`, and closes it. @returns Whether it came whole. A failure has been reported. */
  async read(write: (chunk: Chunk) => Promise<void> | undefined, signal: AbortSignal): Promise<boolean> {
    const close = (): void => this.#close();
    this.#state = 'reading';
    signal.addEventListener('abort', close);
    try {
      const next = signal.aborted ? undefined : this.#open();
      while (next && !signal.aborted) {
        const { done, value } = await next();
        // A generator that heeds the signal ends as if it had no more.
        if (signal.aborted || this.failed) break;
        if (done) return true;
        if (typeof value !== 'string' && !(value instanceof Uint8Array))
          throw new UsageError(
            `${this.#subject}: its stream gave a value of type ${typeof value}. Give text or bytes.`,
          );
        if (value.length) await write(value);
      }
    } catch (error) {
      this.#fail(error);
    } finally {
      signal.removeEventListener('abort', close);
      close();
    }
    return false;
  }

  /** Closes it, unless a download is reading it. */
  release(): void {
    if (this.#state === 'waiting') this.#close();
  }

  #open(): () => Promise<{ done?: boolean; value?: unknown }> {
    const source = this.#source;
    if (source instanceof ReadableStream) {
      // Unlike its iterator, a reader can cancel while a read is pending.
      const reader = source.getReader();
      this.#stop = () => reader.cancel();
      return () => reader.read();
    }
    const iterator = source[Symbol.asyncIterator]();
    this.#stop = () => (source.destroy ? source.destroy() : iterator.return?.());
    return () => iterator.next();
  }

  #close(): void {
    if (this.#state === 'closed') return;
    this.#state = 'closed';
    const source = this.#source;
    const stop = (): unknown => {
      if (this.#stop) return this.#stop();
      if (source instanceof ReadableStream) return source.locked || source.cancel();
      return source.destroy ? source.destroy() : source.return?.();
    };
    new Promise((resolve) => resolve(stop())).catch((error: unknown) => this.#fail(error));
  }

  /** A stream tells of one failure in several ways, and takes being closed for one. Only a download is hurt by that. */
  #fail(error: unknown): void {
    const { name, code } = Object(error) as NodeJS.ErrnoException;
    const isClosing = name === 'AbortError' || code === 'ERR_STREAM_PREMATURE_CLOSE';
    if (!this.failed && (!isClosing || this.#state === 'reading')) {
      this.failed = true;
      this.report(error);
    }
    this.release();
  }
}
