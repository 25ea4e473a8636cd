import { setTimeout as sleep } from 'node:timers/promises';
import { about, FORMAT, newerFormat, type StoreListener } from '../store/store.js';
import type { Line } from './line.js';

/** A blocking read returns after this long, so that a dead connection is noticed. */
const BLOCK_MS = 2000;
const PAGE = 1000;
const RETRY_MS = 250;

/** Follows the stream through which every node hears of changes and events, from where it left off. */
export class Feed {
  /** The id of the last entry that was read, or that was there when this began. */
  position: string | undefined;
  /** Why it last failed, if it has not been read since. */
  cause: unknown;

  #reading = false;

  /** @param onMove Called when the position has moved. */
  constructor(
    private readonly line: Line,
    private readonly key: string,
    private readonly listener: StoreListener,
    private readonly onMove: () => void,
  ) {}

  hasReached(id: string): boolean {
    const [[time, number], [ownTime, ownNumber]] = [parseId(id), parseId(this.position ?? '0-0')];
    return ownTime > time || (ownTime === time && ownNumber >= number);
  }

  /** Reads for as long as the line is up. */
  async follow(): Promise<void> {
    if (this.#reading) return;
    this.#reading = true;
    for (let resuming = true; this.line.isUp;) {
      try {
        if (resuming) await this.#resume();
        resuming = await this.#read();
      } catch (error) {
        this.cause = (error as Error).cause;
        resuming = true;
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
    this.#reading = false;
  }

  async #resume(): Promise<void> {
    const { line, key } = this;
    const [newest] = await line.send(() => line.redis.xrevrange(key, '+', '-', 'COUNT', 1));
    const end = newest?.[0] ?? '0-0';
    // A Redis that has lost its data may give out ids below those that have been read.
    if (!this.position || this.hasReached(end)) this.position = end;
    this.cause = undefined;
    this.onMove();
    this.listener.reached();
  }

  /** @returns Whether it is so far behind that entries may have been dropped unread. */
  async #read(): Promise<boolean> {
    const { line, key, position } = this;
    const answer = await line.send(
      () => line.redis.xread('COUNT', PAGE, 'BLOCK', BLOCK_MS, 'STREAMS', key, position!),
      BLOCK_MS,
    );
    const entries = answer?.[0]?.[1] ?? [];
    for (const [id, fields] of entries) {
      this.position = id;
      try {
        this.#deliver(fields);
      } catch (error) {
        this.listener.fail(about(`Entry ${id} of ${key}`, error));
      }
    }
    this.onMove();
    return entries.length === PAGE;
  }

  #deliver([, format, kind, name, , content]: string[]): void {
    if (format !== String(FORMAT)) throw newerFormat(format);
    this.listener[kind === 'topic' ? 'event' : 'changed'](name!, content!);
  }
}

function parseId(id: string): [time: number, number: number] {
  return id.split('-').map(Number) as [number, number];
}
