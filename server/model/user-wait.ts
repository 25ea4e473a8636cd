/** Tells a handler that waits for the user from one that works, across any number of awaits. */

import { AsyncLocalStorage } from 'node:async_hooks';
import { UsageError } from '../base/errors.js';
import type { ComponentNode, NodeHost } from '../tree/component-node.js';

/** The application's code, as it runs for one request of a page. */
export interface RunningHandler {
  readonly host: NodeHost;
  readonly ended: boolean;
  /** Notes that it waits for the user. @returns A function to call when it no longer does. */
  pause(): () => void;
}

export const runningHandler = new AsyncLocalStorage<RunningHandler>();

/** `await` calls `then` on a subclass of Promise, so a handler that only starts a question stays busy. */
class Answer<T> extends Promise<T> {
  onAwait: (() => void) | undefined;

  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.onAwait?.();
    return super.then(onFulfilled, onRejected);
  }
}

/** A promise like `answer`, which pauses each handler of the component's UI that awaits it. */
export function waitForUser<T>(node: ComponentNode, answer: Promise<T>): Promise<T> {
  const resumes: (() => void)[] = [];
  let fail!: (error: unknown) => void;
  const promise = new Answer<T>((resolve, reject) => {
    const settle =
      <V>(finish: (value: V) => void) =>
      (value: V): void => {
        promise.onAwait = undefined;
        for (const resume of resumes.splice(0)) resume();
        finish(value);
      };
    answer.then(settle(resolve), (fail = settle(reject)));
  });
  promise.onAwait = () => {
    const handler = runningHandler.getStore();
    // One user's handler may well set off code that asks another.
    if (!handler || handler.ended || (node.host && node.host !== handler.host)) return;
    resumes.push(handler.pause());
    if (node.phase !== 'new') return;
    setImmediate(() => {
      if (node.phase !== 'new' || handler.ended) return;
      const message = `${node.subject}: a handler waits for the user, who cannot see it. Add it to a layout first, or call show(ui).`;
      fail(new UsageError(message));
    });
  };
  return promise;
}
