import { LiitinError } from '../values/error.js';
import type { Frame, Goodbye, Hello, Welcome } from '../wire/protocol.js';
import type { Dial, Link } from './link.js';

/** How long the server may stay silent when it owes an answer. It doubles each time that proves too short. */
const PATIENCE_MS = 4000;
const SLOW_BYTES_PER_MS = 20;
const LEAVE_MS = 1000;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 10_000;

export interface DialerEvents {
  hello(): Promise<Hello>;
  welcome(welcome: Welcome, link: Link): void;
  frame(frame: Frame): void;
  goodbye(goodbye: Goodbye): void;
  /** There is no link now. Unless `retry` is false, another will be tried. */
  down(error: LiitinError | undefined, retry: boolean): void;
}

/** Keeps a link open: dials, notices a dead one, and dials again after a growing, random wait. */
export class Dialer {
  readonly #dial: Dial | Promise<Dial>;
  readonly #events: DialerEvents;
  #link: Link | undefined;
  /** Identifies the attempt under way, so that a late word from an earlier one is ignored. */
  #current: object | undefined;
  #left: (() => void) | undefined;
  #failures = 0;
  #patience = PATIENCE_MS;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #watchdog: ReturnType<typeof setTimeout> | undefined;

  constructor(dial: Dial | Promise<Dial>, events: DialerEvents) {
    this.#dial = dial;
    this.#events = events;
  }

  /** Dials now, in place of any link or wait. */
  start(): void {
    this.stop();
    const attempt = (this.#current = {});
    const ifCurrent =
      <T>(act: (argument: T) => void) =>
      (argument?: T): void => {
        if (this.#current === attempt) act(argument as T);
      };
    const events = {
      welcome: ifCurrent((welcome: Welcome) => {
        this.#disarm();
        this.#events.welcome(welcome, this.#link!);
      }),
      frame: ifCurrent((frame: Frame) => {
        // Not at the welcome: a server that drops each link right after it must be backed off from too.
        this.#failures = 0;
        this.#events.frame(frame);
      }),
      end: (goodbye?: Goodbye) => {
        if (this.#current !== attempt) return this.#left?.();
        const failure = goodbye?.failure;
        if (goodbye) this.#events.goodbye(goodbye);
        this.drop(failure && new LiitinError(failure[0], failure[1]), goodbye?.retry);
      },
    };
    this.expectAnswer();
    Promise.all([this.#events.hello(), this.#dial]).then(
      ifCurrent(([hello, dial]: [Hello, Dial]) => (this.#link = dial(hello, events))),
      ifCurrent((cause) =>
        this.drop(
          new LiitinError('unauthorized', 'The token function threw. It will be asked again.', { cause }),
        ),
      ),
    );
  }

  stop(): void {
    const link = this.#link;
    this.#current = this.#link = undefined;
    clearTimeout(this.#retry);
    this.#disarm();
    link?.close();
  }

  /** Stops for good. Resolves when the server has hung up, and so has freed the UI, or has failed to. */
  leave(): Promise<void> {
    const link = this.#link;
    this.#link = undefined;
    this.stop();
    return new Promise((resolve) => {
      if (!link) return resolve();
      const timer = setTimeout(
        (this.#left = () => {
          this.#left = undefined;
          clearTimeout(timer);
          link.close();
          resolve();
        }),
        LEAVE_MS,
      );
      link.leave();
    });
  }

  /** Gives up on the link, and dials again after a wait. */
  drop(error?: LiitinError, retry = true): void {
    this.stop();
    if (retry) {
      const longest = Math.min(FIRST_RETRY_MS * 2 ** this.#failures++, LAST_RETRY_MS);
      this.#retry = setTimeout(() => this.start(), (longest * (1 + Math.random())) / 2);
    }
    this.#events.down(error, retry);
  }

  /** Drops the link unless `answered` is called soon. That is how a half-open one is found out. */
  expectAnswer(bytesSent = 0): void {
    this.#watchdog ??= setTimeout(
      () => {
        this.#patience = Math.min(this.#patience * 2, PATIENCE_MS * 8);
        this.drop();
      },
      this.#patience + bytesSent / SLOW_BYTES_PER_MS,
    );
  }

  answered(): void {
    this.#patience = PATIENCE_MS;
    this.#disarm();
  }

  #disarm(): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = undefined;
  }
}
