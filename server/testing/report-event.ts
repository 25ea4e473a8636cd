import type { RemoteNode } from '../../shared/client/remote-node.js';
import type { LiitinError } from '../../shared/values/error.js';
import * as Op from '../../shared/wire/op.js';

/**
 * Reports an event. Whoever awaits the result goes on as soon as the listeners are not busy: if they wait for the
 * user, the test is that user. Awaited after the answer, it gives their outcome.
 */
export function reportEvent(node: RemoteNode, event: string, detail: unknown): Promise<void> {
  let asked!: Promise<void>;
  let ask!: () => void;
  let isAwaited = false;
  const expectQuestion = (): void => void (asked = new Promise((resolve) => (ask = resolve)));
  expectQuestion();
  const outcome = node.invoke(Op.EVENT, event, detail, undefined, (phase) => {
    if (phase === 'busy') return expectQuestion();
    isAwaited = false;
    ask();
  });
  const answered = new Promise<void>((resolve, reject) => {
    outcome.then(resolve as () => void, (error: LiitinError) => {
      reject(error);
      // An `await` of a promise that is rejected already asks a microtask late.
      queueMicrotask(() => isAwaited || node.fail(error));
    });
  });
  answered.catch(() => {});

  class Reported extends Promise<void> {
    static override get [Symbol.species](): PromiseConstructor {
      return Promise;
    }

    override then<A = void, B = never>(
      onFulfilled?: ((value: void) => A | PromiseLike<A>) | null,
      onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
    ): Promise<A | B> {
      isAwaited = true;
      return Promise.race([answered, asked]).then(onFulfilled, onRejected);
    }
  }
  return new Reported(() => {});
}
