import type { Redis } from 'ioredis';
import { LiitinError } from '../../shared/values/error.js';

/** Those who wait for something to become true, each for a limited time. */
export class Waiters {
  readonly #checks = new Set<() => void>();

  /** Resolves with whether `condition` held in time. It is tested now, and at each `check`. */
  async until(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    if (condition()) return true;
    return new Promise((resolve) => {
      const finish = (held: boolean): void => {
        this.#checks.delete(check);
        clearTimeout(timer);
        resolve(held);
      };
      const check = (): void => void (condition() && finish(true));
      const timer = setTimeout(finish, timeoutMs, false);
      this.#checks.add(check);
    });
  }

  check(): void {
    for (const check of this.#checks) check();
  }
}

/** One connection to Redis, on which each command is answered or given up within a bounded time. */
export class Line {
  /** Why it last failed. */
  cause: unknown;

  readonly #pending = new Set<(cause: unknown) => void>();

  /** @param onChange Called when it has come up or gone down. */
  constructor(
    readonly redis: Redis,
    private readonly timeoutMs: number,
    onChange: () => void,
  ) {
    let stopWatching: (() => void) | undefined;
    // A proxy may accept the connection with no Redis behind it.
    redis.on('connect', () => (stopWatching = this.#watch(timeoutMs)));
    redis.on('error', (error) => (this.cause = error));
    redis.on('ready', () => {
      stopWatching?.();
      this.cause = undefined;
      onChange();
    });
    redis.on('close', () => {
      stopWatching?.();
      this.cause ??= new Error('The connection to Redis was closed.');
      // ioredis would leave these unsettled for ever, since it is told not to send them again.
      for (const abandon of this.#pending) abandon(this.cause);
      onChange();
    });
  }

  get isUp(): boolean {
    return this.redis.status === 'ready' && this.redis.stream.writable;
  }

  /**
   * Rejects with `store-unavailable` if Redis refuses it, and with `outcome-unknown` if Redis does not answer.
   *
   * @param blockMs How long the command itself may wait.
   */
  send<T>(command: () => Promise<T>, blockMs = 0): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const finish = (): boolean => (stopWatching(), this.#pending.delete(abandon));
      const abandon = (cause: unknown): void => {
        const message =
          'the store did not answer, so this may or may not be stored. Check before you repeat it.';
        if (finish()) reject(new LiitinError('outcome-unknown', message, { cause }));
      };
      const stopWatching = this.#watch(this.timeoutMs + blockMs);
      this.#pending.add(abandon);
      command().then(
        (answer) => finish() && resolve(answer),
        (error: Error) => {
          if (error.name !== 'ReplyError') abandon(error);
          else if (finish()) reject(unavailable(error, `refused it (${error.message.split(' ')[0]})`));
        },
      );
    });
  }

  /**
   * Breaks the connection if nothing arrives on it for this long. It may be half open, and a new one
   * either works or is known to be down. A Redis that still answers earlier commands will reach the next.
   *
   * @returns A function that ends the watch.
   */
  #watch(ms: number): () => void {
    const { stream } = this.redis;
    let heard = stream.bytesRead;
    let watching = true;
    const check = (): void => {
      if (!watching) return;
      if (heard < (heard = stream.bytesRead)) return void timer.refresh();
      this.cause = new Error(`Redis did not answer in ${ms} ms.`);
      stream.destroy();
    };
    // If this process was too busy to read, the answer is waiting, and is read before the immediate.
    const timer = setTimeout(() => setImmediate(check), ms);
    return () => {
      watching = false;
      clearTimeout(timer);
    };
  }
}

/** The message may reach a browser, so the address and the like stay in `cause`. */
export function unavailable(cause: unknown, what = 'cannot be reached'): LiitinError {
  return new LiitinError('store-unavailable', `the store ${what}, so nothing was changed. Try again later.`, {
    cause,
  });
}
