import { once, setMaxListeners } from 'node:events';
import { Writable, type Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { FileOffer } from '../../shared/components/upload.js';
import { LiitinError } from '../../shared/values/error.js';
import { guardedSignal } from '../base/abort.js';
import { isDeliberate, quote } from '../base/errors.js';
import { newKey } from '../cluster/token.js';
import type { ExpectedFile, FileTerms } from '../model/files.js';
import { gate } from '../session/dispatch.js';
import type { Session } from '../session/session.js';
import type { ComponentNode } from '../tree/component-node.js';
import { acceptedType } from './accept.js';
import { Claim } from './claim.js';
import { HEAD_BYTES, identify, isNameless, presume, tidy, type Identity } from './file-identity.js';
import { FileStream } from './file-stream.js';

/** How long the browser may send nothing. */
const IDLE_MS = 60_000;

/** One file, from the call that offers it until the browser knows the outcome. */
export class Transfer implements ExpectedFile {
  /** Whether it failed by a `LiitinError` of the receiver's, which is meant for the user. */
  declined = false;

  readonly #token: string;
  readonly #release: () => void;
  readonly #node: ComponentNode;
  readonly #session: Session;
  readonly #offer: FileOffer;
  readonly #terms: FileTerms;
  readonly #expected: Map<string, Transfer>;
  readonly #abort = new AbortController();
  readonly #stream = new FileStream((error) => this.#receiverFailed(error));
  /** From its offer until its URL has gone and its receiver has finished. */
  readonly #claim: Claim;
  readonly #attached: AbortSignal;
  readonly #idle: NodeJS.Timeout;
  #received = 0;
  #busy = false;
  /** The first bytes, which are held back until they have shown the type. */
  #head = Buffer.alloc(0);
  /** Resolves when the receiver has finished, well or not. */
  #receiving: Promise<void> | undefined;

  /**
   * Throws if the component would not take the file.
   *
   * @param expected Where it lists itself by its token, for as long as it takes requests.
   */
  constructor(session: Session, node: ComponentNode, terms: FileTerms, expected: Map<string, Transfer>) {
    this.#node = node;
    this.#session = session;
    this.#offer = tidy(terms.offer);
    this.#terms = terms;
    this.#expected = expected;
    this.#checkGate();
    this.#checkSize();
    // Of a file with no type and no extension, only the content can tell what it is.
    if (!isNameless(this.#offer)) this.#checkType(presume(this.#offer));
    this.#claim = new Claim(session, 'uploads', this.#subject);
    this.#attached = node.abortSignal;
    setMaxListeners(0, this.#attached);
    this.#attached.addEventListener('abort', this.#onDetach);
    this.#idle = setTimeout(this.#onIdle, IDLE_MS).unref();
    this.#token = session.app.id + newKey();
    this.#release = this.#session.handover.hold();
    expected.set(this.#token, this);
  }

  /** Where the page sends the file. It needs no cookie: the URL is the key. */
  get url(): string {
    const { endpoint, app } = this.#session;
    return `${endpoint ?? app.settings.path}/upload/${this.#token}`;
  }

  /** Takes the next piece, and after the last one waits for the receiver. Any failure ends the transfer. */
  async append(offset: number, body: Readable): Promise<void> {
    const { signal } = this.#abort;
    try {
      signal.throwIfAborted();
      this.#checkGate();
      if (this.#busy || offset !== this.#received)
        throw this.#error('invalid-argument', 'a piece came out of turn. Send the file again');
      this.#busy = true;
      const write = (chunk: Buffer, _: unknown, done: (error?: Error) => void): unknown =>
        this.#take(chunk).then(() => done(), done);
      await finished(body.pipe(new Writable({ write, signal })));
      if (this.#received === this.#offer.size) await this.#finish();
      this.#busy = false;
    } catch (error) {
      this.#fail(error);
      this.#end();
      throw signal.reason;
    }
  }

  /** Stops it from the server's side. The browser is told at its next piece. */
  cancel(): void {
    this.#interrupt(this.#error('cancelled', 'it was cancelled'));
  }

  /** The browser will send no more. */
  abandon(): void {
    this.cancel();
    this.#end();
  }

  async #take(chunk: Buffer): Promise<void> {
    this.#idle.refresh();
    this.#checkGate();
    if ((this.#received += chunk.length) > this.#offer.size)
      throw this.#error('too-large', `it is longer than the ${this.#offer.size} bytes that were announced`);
    const stream = this.#stream;
    if (stream.isCollected) this.#claim.hold(this.#received);
    if (!this.#receiving) {
      this.#head = Buffer.concat([this.#head, chunk]);
      if (this.#head.length >= HEAD_BYTES) await this.#start();
    } else if (!stream.destroyed && !stream.write(chunk)) {
      await drained(stream);
      // That wait was the receiver's, and no silence of the browser's.
      if (!this.#abort.signal.aborted) this.#idle.refresh();
    }
  }

  async #finish(): Promise<void> {
    const { signal } = this.#abort;
    signal.throwIfAborted();
    this.#checkGate();
    if (!this.#receiving) await this.#start();
    signal.throwIfAborted();
    const received = Promise.all([this.#receiving, finished(this.#stream.end()).catch(() => {})]);
    // A receiver that heeds no signal must not keep the request open.
    await Promise.race([received, once(signal, 'abort')]);
    signal.throwIfAborted();
    this.#end();
  }

  async #start(): Promise<void> {
    const identity = await identify(this.#offer, this.#head);
    this.#abort.signal.throwIfAborted();
    this.#checkGate();
    this.#checkSize();
    const type = this.#checkType(identity);
    const stream = this.#stream;
    const signal = guardedSignal(this.#abort.signal, (error) => this.#session.report(error));
    const file = { ...this.#offer, type, stream, signal, bytes: () => stream.bytes() };
    stream.write(this.#head);
    this.#receiving = new Promise((resolve) =>
      resolve(this.#session.app.storage.writes.follow(() => this.#terms.receive(file))),
    ).then(
      // What nothing reads is discarded, or the browser would wait for ever.
      () => void (stream.readableFlowing === null && stream.resume()),
      (error: unknown) => this.#receiverFailed(error),
    );
  }

  #receiverFailed(error: unknown): void {
    if (isDeliberate(error)) {
      this.declined ||= !this.#abort.signal.aborted;
      return this.#fail(error);
    }
    if (!this.#abort.signal.aborted || (error as Error)?.name !== 'AbortError') this.#session.report(error);
    const cause = this.#session.app.settings.debug ? String(error) : 'see its onError';
    this.#fail(this.#error('handler-failed', `the server's receiver failed: ${cause}`));
  }

  #checkGate(): void {
    const node = this.#node;
    const problem =
      gate(this.#session, node) ?? (node.state.peek('readOnly') && 'the component is read-only');
    if (problem) throw this.#error('refused', problem as string);
  }

  #checkSize(): void {
    const { size } = this.#offer;
    const { maxBytes } = this.#terms.limits;
    if (!(size <= maxBytes))
      throw this.#error(
        'too-large',
        `it has ${size} bytes, and maxBytes is ${maxBytes}. Pick a smaller file`,
      );
  }

  /** @returns The type as which it is accepted. */
  #checkType(identity: Identity): string {
    const { accept } = this.#terms.limits;
    const type = acceptedType(accept, identity);
    if (!type) throw this.#error('wrong-type', `it is ${identity.type}. Pick a file that fits "${accept}"`);
    return type;
  }

  readonly #onDetach = (): void => {
    this.#interrupt(this.#error('refused', 'the component is detached'));
    // No page is left to be told, and waiting for one would keep the whole UI in memory.
    if (this.#session.ended) this.#end();
  };

  readonly #onIdle = (): void => {
    const awaitsReceiver = this.#stream.writableNeedDrain || this.#stream.writableEnded;
    if (awaitsReceiver && !this.#abort.signal.aborted) return void this.#idle.refresh();
    this.#interrupt(this.#error('cancelled', 'the browser stopped sending it'));
    this.#end();
  };

  /** Once the receiver has read all of the file, the outcome is up to it alone. */
  #interrupt(reason: LiitinError): void {
    if (!this.#stream.readableEnded) this.#fail(reason);
  }

  /** The first reason is kept for the browser, which may be between two pieces. */
  #fail(reason: unknown): void {
    this.#abort.abort(reason);
    this.#stream.destroy(this.#abort.signal.reason);
    this.#tellEnd();
  }

  #end(): void {
    clearTimeout(this.#idle);
    this.#attached.removeEventListener('abort', this.#onDetach);
    this.#expected.delete(this.#token);
    this.#release();
    if (this.#receiving) void this.#receiving.then(this.#claim.release);
    else this.#claim.release();
    this.#tellEnd();
  }

  #tellEnd(): void {
    new Promise((resolve) => resolve(this.#terms.onEnd?.())).catch((error: unknown) =>
      this.#session.report(error),
    );
  }

  #error(code: string, problem: string): LiitinError {
    return new LiitinError(code, `${this.#subject}: not taken, as ${problem}.`);
  }

  get #subject(): string {
    return `${this.#node.subject} ${quote(this.#offer.name)}`;
  }
}

function drained(stream: Writable): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      stream.off('drain', done).off('close', done);
      resolve();
    };
    stream.on('drain', done).on('close', done);
  });
}
