import type { FileOffer } from '../../../shared/components/upload.js';
import { sendFile } from './file-sender.js';

/** One file in an upload's list. */
export interface UploadEntry {
  readonly file: File;
  readonly abort: AbortController;
  status: 'waiting' | 'sending' | 'done' | 'failed';
  /** How many bytes have left. */
  sent: number;
  error?: unknown;
}

export interface QueueOwner {
  /** Asks the server where to send a file. */
  begin(offer: FileOffer): Promise<string>;
  changed(): void;
  /** A file is done or has failed. A cancelled one just leaves the list. */
  ended(entry: UploadEntry): void;
}

/** The files of one upload, which are sent one at a time. */
export class UploadQueue {
  entries: readonly UploadEntry[] = [];

  readonly #owner: QueueOwner;
  #last: Promise<void> = Promise.resolve();

  constructor(owner: QueueOwner) {
    this.#owner = owner;
  }

  add(file: File): void {
    const entry: UploadEntry = { file, abort: new AbortController(), status: 'waiting', sent: 0 };
    this.entries = [...this.entries, entry];
    this.#last = this.#last.then(() => this.#send(entry));
    this.#owner.changed();
  }

  /** Takes files off the list, and cancels those that have not ended. */
  remove(entries = this.entries): void {
    for (const { abort } of entries) abort.abort();
    this.entries = this.entries.filter((entry) => !entries.includes(entry));
    this.#owner.changed();
  }

  async #send(entry: UploadEntry): Promise<void> {
    const { file, abort } = entry;
    if (abort.signal.aborted) return;
    const update = (change: Partial<UploadEntry>): void => {
      Object.assign(entry, change);
      this.#owner.changed();
    };
    try {
      update({ status: 'sending' });
      const url = await this.#owner.begin({ name: file.name, type: file.type, size: file.size });
      await sendFile(url, file, abort.signal, (sent) => update({ sent }));
      update({ status: 'done' });
    } catch (error) {
      update({ status: 'failed', error });
    }
    if (!abort.signal.aborted) this.#owner.ended(entry);
  }
}
