import { setMaxListeners } from 'node:events';
import { UsageError } from '../base/errors.js';
import { isPromiseLike } from '../base/validation.js';
import type { Exposable } from '../tree/brand.js';
import { HOST, nodeOf, type NodeHost } from '../tree/component-node.js';
import { about } from './store.js';
import type { Backing } from './stored-value.js';
import { freeze, fromText, toText } from './text.js';
import { outsideCalls } from './writes.js';

/** As much of a `Ui` as a subscription needs. */
interface UiLike {
  readonly abortSignal: AbortSignal;
  close(): void;
}

/** Events for every node: what `app.topic` gives. */
export interface Topic<T> {
  /** Resolves when the store has the event. Each subscriber gets it once, in the same order as all others. */
  publish(event: T): Promise<void>;
  /**
   * Listens while a UI lives, or while a component or an extension is attached. The event is frozen.
   *
   * @returns A function that stops it sooner.
   */
  subscribe(owner: UiLike | Exposable, listener: (event: T) => unknown): () => void;
  /** Listens until the returned function is called, or the app closes. */
  subscribe(listener: (event: T) => unknown): () => void;
}

type Listener = (event: never) => unknown;

interface Subscription {
  listener: Listener;
  report(error: unknown): void;
}

/** This node's subscriptions, by topic. */
export class Topics {
  readonly #storage: Backing;
  readonly #subscriptions = new Map<string, Set<Subscription>>();

  constructor(storage: Backing) {
    this.#storage = storage;
  }

  named<T>(name: string, subject: string): Topic<T> {
    const { writes, connection } = this.#storage;
    return {
      publish: (event) =>
        writes.start(() => {
          const text = toText(event, subject);
          return new Promise((resolve, reject) =>
            outsideCalls(() => {
              connection.publish(name, text).then(resolve, (error) => reject(about(subject, error)));
            }),
          );
        }),
      subscribe: (first: unknown, second?: unknown) => this.#subscribe(name, subject, first, second),
    };
  }

  deliver(name: string, text: string): void {
    const subscriptions = this.#subscriptions.get(name);
    if (!subscriptions) return;
    const event = freeze(fromText(text)) as never;
    for (const subscription of [...subscriptions]) {
      try {
        const outcome = subscriptions.has(subscription) && subscription.listener(event);
        if (isPromiseLike(outcome)) Promise.resolve(outcome).catch(subscription.report);
      } catch (error) {
        subscription.report(error);
      }
    }
  }

  #subscribe(name: string, subject: string, first: unknown, second: unknown): () => void {
    const [owner, listener] = second === undefined ? [undefined, first] : [first, second];
    const host = (owner as { [HOST]?: NodeHost } | null | undefined)?.[HOST];
    const ui = host && (owner as UiLike);
    const node = ui ? undefined : nodeOf(owner);
    if (typeof listener !== 'function' || (second !== undefined && !ui && !node))
      throw new UsageError(`${subject}: subscribe takes a UI or a component, and then a listener.`);
    const subscription: Subscription = {
      listener: listener as Listener,
      report: (error) => (host ?? node?.lastHost ?? this.#storage).report(error),
    };
    const start = (): void =>
      void this.#subscriptions.set(name, (this.#subscriptions.get(name) ?? new Set()).add(subscription));
    const stop = (): void => {
      const subscriptions = this.#subscriptions.get(name);
      if (subscriptions?.delete(subscription) && !subscriptions.size) this.#subscriptions.delete(name);
    };

    const removers = node ? [node.on('attach', start), node.on('detach', stop)] : [];
    if (ui) {
      const { abortSignal } = ui;
      setMaxListeners(0, abortSignal);
      abortSignal.addEventListener('abort', stop);
      removers.push(() => abortSignal.removeEventListener('abort', stop));
    }
    if (node ? node.host : !ui?.abortSignal.aborted) start();
    return () => {
      for (const remove of removers.splice(0)) remove();
      stop();
    };
  }
}
