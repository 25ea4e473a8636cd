import type { Redis } from 'ioredis';
import { LiitinError } from '../../shared/values/error.js';
import {
  newerFormat,
  superseded,
  type Entry,
  type Place,
  type StoreConnection,
  type StoreListener,
} from '../store/store.js';
import { Feed } from './feed.js';
import { Line, unavailable, Waiters } from './line.js';
import { scripts, type Scripts } from './scripts.js';

interface RedisSettings {
  dial(): Redis;
  prefix: string;
  timeoutMs: number;
}

/** One app's two lines to Redis: one for commands, and one that waits on the feed. */
export class RedisConnection implements StoreConnection {
  readonly #prefix: string;
  readonly #timeoutMs: number;
  readonly #listener: StoreListener;
  readonly #commands: Line;
  readonly #reader: Line;
  readonly #feed: Feed;
  readonly #waiters = new Waiters();
  #outageReported = false;
  #closed = false;

  constructor({ dial, prefix, timeoutMs }: RedisSettings, listener: StoreListener) {
    this.#prefix = prefix;
    this.#timeoutMs = timeoutMs;
    this.#listener = listener;
    this.#commands = new Line(dial(), timeoutMs, () => this.#commandsChanged());
    this.#reader = new Line(dial(), timeoutMs, () => void this.#feed.follow());
    this.#feed = new Feed(this.#reader, `${prefix}feed`, listener, () => this.#waiters.check());
    for (const [name, script] of Object.entries(scripts)) this.#commands.redis.defineCommand(name, script);
  }

  read(place: Place): Promise<Entry> {
    return this.#value(place).catch((error: LiitinError) => {
      throw error.code === 'outcome-unknown' ? unavailable(error.cause) : error;
    });
  }

  async swap(place: Place, expected: string, next: Entry, since: number): Promise<Entry> {
    const stored = await this.#value(place, expected, next.stamp, next.text, since);
    return stored.stamp === next.stamp ? next : stored;
  }

  async publish(topic: string, text: string): Promise<void> {
    const id = await this.#send((redis) => redis.liitinEvent(`${this.#prefix}feed`, topic, text));
    await this.#waiters.until(() => this.#closed || this.#feed.hasReached(id), this.#timeoutMs);
  }

  async attend(
    id: string,
    urlOf: (localAddress?: string) => string | undefined,
    keepMs: number,
  ): Promise<Map<string, string>> {
    const url = (): string => urlOf(this.#commands.redis.stream.localAddress) ?? '';
    return new Map(
      await this.#send((redis) => redis.liitinAttend(`${this.#prefix}nodes`, id, url(), keepMs)),
    );
  }

  close(): void {
    this.#closed = true;
    this.#waiters.check();
    for (const { redis } of [this.#commands, this.#reader]) {
      redis.disconnect();
      // Redis need not agree: it may be gone, or blocked on the feed.
      redis.stream?.destroy();
    }
  }

  async #value({ name, lease }: Place, ...swap: (string | number)[]): Promise<Entry> {
    const prefix = this.#prefix;
    const key = lease ? `${prefix}tab:${lease.key}` : `${prefix}shared:${name}`;
    const keys = [key, `${prefix}turn:${name}`, `${prefix}feed`];
    const answer = await this.#send((redis) =>
      redis.liitinValue(...keys, name, lease?.serial ?? '', lease?.keepMs ?? '', ...swap),
    );
    if (answer[0] === 'entry') return { stamp: answer[1], text: answer[2] };
    throw answer[0] === 'newer' ? newerFormat(answer[1]) : superseded();
  }

  async #send<T>(command: (redis: Scripts) => Promise<T>): Promise<T> {
    const commands = this.#commands;
    // Before the feed has a position, a change that follows a read would go unheard.
    const isUp = (): boolean => commands.isUp && this.#feed.position !== undefined;
    if (!isUp()) await this.#waiters.until(() => this.#closed || isUp(), this.#timeoutMs);
    if (this.#closed) throw new LiitinError('closed', 'the app is closed.');
    if (!isUp()) throw unavailable(commands.cause ?? this.#reader.cause ?? this.#feed.cause);
    return commands.send(() => command(commands.redis as Redis & Scripts));
  }

  #commandsChanged(): void {
    const { isUp, cause } = this.#commands;
    this.#waiters.check();
    if (!isUp && !this.#outageReported && !this.#closed) {
      const message = 'Redis cannot be reached. UIs go on, and writes fail until it is back.';
      this.#listener.fail(new LiitinError('store-unavailable', message, { cause }));
    }
    this.#outageReported = !isUp;
  }
}
