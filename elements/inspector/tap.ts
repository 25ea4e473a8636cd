import type { Dial, Link } from '../../shared/client/link.js';
import type { Fault } from '../../shared/wire/fault.js';
import type { Frame } from '../../shared/wire/protocol.js';
import type { MessageLog } from './message-log.js';

/** Stands between a client and its links: notes what crosses, delays it, and cuts it off. */
export class Tap {
  /** Milliseconds that are added to a round trip. */
  latency = 0;

  readonly #log: MessageLog;
  readonly #onFault: (fault: Fault) => void;
  #offline = false;
  #cut: (() => void) | undefined;

  constructor(log: MessageLog, onFault: (fault: Fault) => void) {
    this.#log = log;
    this.#onFault = onFault;
  }

  get offline(): boolean {
    return this.#offline;
  }

  set offline(offline: boolean) {
    this.#offline = offline;
    if (offline) this.#cut?.();
  }

  wrap(dial: Dial): Dial {
    return (hello, events) => {
      if (this.#offline) {
        queueMicrotask(() => events.end());
        return { write() {}, leave() {}, close() {} };
      }
      const log = this.#log;
      const [up, down] = [new DelayLine(), new DelayLine()];
      const arrive = (run: () => void): void => down.add(run, this.latency / 2);
      const link: Link = dial(hello, {
        welcome: (welcome) =>
          arrive(() => {
            log.linked(welcome.secret !== hello.secret);
            if (hello.first) log.sent([1, 0, hello.first]);
            events.welcome(welcome);
          }),
        frame: (frame) =>
          arrive(() => {
            const [number, , body] = frame;
            // Socket.IO's state recovery adds a string to every event.
            if (!number && typeof body === 'object') this.#onFault(body as unknown as Fault);
            log.received(frame, () => events.frame(frame));
          }),
        end: (goodbye) => arrive(() => events.end(goodbye)),
      });
      this.#cut = () => {
        this.#cut = undefined;
        events.end();
      };
      return {
        write: (event) => {
          log.sent((JSON.parse(event) as unknown[]).slice(1) as Frame);
          up.add(() => link.write(event), this.latency / 2);
        },
        leave() {
          // The page is closing, and its timers will not fire.
          up.flush();
          link.leave();
        },
        close() {
          up.clear();
          down.clear();
          log.unlinked();
          link.close();
        },
      };
    };
  }
}

/** Runs things late but in order, even if the delay shrinks meanwhile. */
class DelayLine {
  #waiting: { run: () => void; due: number }[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  add(run: () => void, delay: number): void {
    if (!delay && !this.#waiting.length) return run();
    if (this.#waiting.push({ run, due: performance.now() + delay }) === 1) this.#schedule();
  }

  flush(): void {
    for (const { run } of this.clear()) run();
  }

  clear(): { run: () => void }[] {
    clearTimeout(this.#timer);
    return this.#waiting.splice(0);
  }

  #schedule(): void {
    const [next] = this.#waiting;
    if (!next) return;
    this.#timer = setTimeout(
      () => {
        this.#waiting.shift();
        this.#schedule();
        next.run();
      },
      Math.ceil(next.due - performance.now()),
    );
  }
}
