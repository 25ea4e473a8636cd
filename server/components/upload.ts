import { upload, type FileOffer } from '../../shared/components/upload.js';
import { LiitinError } from '../../shared/values/error.js';
import { UsageError } from '../base/errors.js';
import { Component, type Init } from '../model/component.js';
import type { ExpectedFile, Receiver } from '../model/files.js';
import { internalsOf } from '../model/internals.js';

/** An element sends one file at a time, but a component may be shown by several. */
const MAX_TRANSFERS = 8;

/**
 * Takes files from the user, and streams each to its receiver.
 *
 * ```ts
 * new Upload({ accept: 'image/*' }).receive((file) => pipeline(file.stream, createWriteStream(path)));
 * ```
 */
export class Upload extends Component(upload) {
  readonly #internals = internalsOf(this);
  readonly #transfers = new Set<ExpectedFile>();
  #receiver: Receiver | undefined;

  constructor(init?: Init<typeof upload>) {
    super(init);
    this.registerRpc({ begin: (offer) => this.#begin(offer) });
  }

  /**
   * Says what to do with each file, in place of any earlier receiver. The file is done when its promise
   * resolves. A `LiitinError` that it throws is shown to the user.
   */
  receive(receiver: Receiver): this {
    if (typeof receiver !== 'function')
      throw new UsageError(`${this.#internals.subject}: receive() takes a function, which gets each file.`);
    this.#receiver = receiver;
    return this;
  }

  /** Cancels the files that are under way, and empties the list that the user sees. */
  clear(): this {
    for (const transfer of this.#transfers) transfer.cancel();
    // This fails only if the component is detached first, and then the list has gone too.
    if (this.ui) this.client.clear().catch(() => {});
    return this;
  }

  #begin(offer: FileOffer): string {
    const { subject } = this.#internals;
    if (!this.#receiver)
      throw new UsageError(`${subject}: it has no receiver. Call receive((file) => ...) on it.`);
    if (this.#transfers.size >= MAX_TRANSFERS) {
      throw new LiitinError(
        'rate-limited',
        `${subject}: ${MAX_TRANSFERS} files are under way. Send this one when one of them has ended.`,
      );
    }
    const transfer: ExpectedFile = this.#internals.expectFile({
      offer,
      limits: this,
      receive: this.#receiver,
      onEnd: () => this.#transfers.delete(transfer),
    });
    this.#transfers.add(transfer);
    return transfer.url;
  }
}
