import { Redis, type RedisOptions } from 'ioredis';
import { UsageError } from '../base/errors.js';
import { refuseUnknown } from '../base/validation.js';
import { Store, type StoreConnection, type StoreListener } from '../store/store.js';
import { RedisConnection } from './connection.js';

export interface RedisStoreOptions {
  /** Such as `redis://:password@10.0.0.2:6379/0`, or `rediss://` for TLS. */
  url?: string;
  /** In place of `url`: an ioredis client, whose settings Liitin copies for two connections of its own. */
  client?: Redis;
  /** Starts every key. Apps with the same prefix are nodes of one. Default: `liitin:`. */
  prefix?: string;
  /** How long to wait for Redis to be there, and then for its answer. Default: 2,000. */
  timeoutMs?: number;
}

/** A command must never be sent a second time, nor long after its caller has been told that it failed. */
const OWN_SETTINGS = {
  autoResendUnfulfilledCommands: false,
  enableOfflineQueue: false,
  enableAutoPipelining: false,
  lazyConnect: false,
  keyPrefix: '',
  protocol: 2,
  replyMapping: 'legacy',
  commandTimeout: undefined,
  socketTimeout: undefined,
  blockingTimeout: undefined,
  disconnectTimeout: 100,
  // After a failover the address leads to the new primary, and only a new connection does.
  reconnectOnError: ({ message }: Error): boolean => message.startsWith('READONLY'),
  retryStrategy: (attempt: number): number => Math.min(attempt * 50, 500),
} satisfies RedisOptions;

class RedisStore extends Store {
  constructor(
    readonly dial: () => Redis,
    readonly prefix: string,
    readonly timeoutMs: number,
  ) {
    super();
  }

  open(listener: StoreListener): StoreConnection {
    return new RedisConnection(this, listener);
  }
}

/**
 * Keeps shared and persistent values in Redis 7 or later, and joins the nodes that use it.
 *
 * ```ts
 * createApp({ ui, store: redisStore({ url: process.env.REDIS_URL }) });
 * ```
 */
export function redisStore(options: RedisStoreOptions): Store {
  const refuse = (problem: string): never => {
    throw new UsageError(`redisStore: ${problem}.`);
  };
  if (typeof options !== 'object' || !options) refuse('pass options, like { url: "redis://127.0.0.1:6379" }');
  refuseUnknown(options, ['url', 'client', 'prefix', 'timeoutMs'], 'an option', refuse);
  const { url, client, prefix = 'liitin:', timeoutMs = 2000 } = options;
  if (!url === !client) refuse('give either url, like "redis://127.0.0.1:6379", or client');
  // The URL is not repeated, as it may hold a password.
  if (url && !(URL.canParse(url) && /^rediss?:\/\//.test(url)))
    refuse('url must start with redis:// or rediss://. For a socket file, pass a client');
  if (client && (typeof client.defineCommand !== 'function' || client.isCluster))
    refuse('client must be an ioredis client of one server, or of Sentinel');
  if (typeof prefix !== 'string') refuse('prefix must be text, like "shop:"');
  if (!(Number.isFinite(timeoutMs) && timeoutMs > 0))
    refuse(`timeoutMs is ${timeoutMs}. Give a number above 0`);

  const dial = (): Redis => client?.duplicate(OWN_SETTINGS) ?? new Redis(url!, OWN_SETTINGS);
  return new RedisStore(dial, (client?.options.keyPrefix ?? '') + prefix, timeoutMs);
}
