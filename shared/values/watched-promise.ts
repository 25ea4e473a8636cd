// `await` calls `then` on a subclass of Promise, though not on Promise itself.
class Watched<T> extends Promise<T> {
  watched = false;

  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.watched = true;
    return super.then(onFulfilled, onRejected);
  }
}

/**
 * A promise that is safe to ignore. If it rejects and nobody has asked for its outcome, the failure
 * goes to `report`, and is no unhandled rejection. A throw from `start` rejects it.
 */
export function watchedPromise<T, E = unknown>(
  report: (error: E) => void,
  start: (resolve: (value: T) => void, reject: (error: E) => void) => void,
): Promise<T> {
  const promise = new Watched<T>(start);
  Promise.prototype.then.call(promise, undefined, (error: E) =>
    // An `await` of a promise that is rejected already asks a microtask late.
    queueMicrotask(() => promise.watched || report(error)),
  );
  return promise;
}
