import { effect, untracked } from '@preact/signals-core';
import { isPromiseLike } from '../base/validation.js';

interface Binding {
  compute: () => unknown;
  stop?: () => void;
}

/**
 * Keeps a component's keys in step with signals. It subscribes only while the component is attached,
 * so that a signal which outlives the UI does not keep the component alive.
 */
export class Bindings {
  readonly #byKey = new Map<string, Binding>();
  readonly #set: (key: string, value: unknown) => void;
  readonly #report: (error: unknown) => void;
  #phase: 'new' | 'attached' | 'detached';

  constructor(
    attached: boolean,
    set: (key: string, value: unknown) => void,
    report: (error: unknown) => void,
  ) {
    this.#phase = attached ? 'attached' : 'new';
    this.#set = set;
    this.#report = report;
  }

  /** Replaces any earlier binding of the key. @returns A function that ends this one. */
  add(key: string, compute: () => unknown): () => void {
    const binding: Binding = { compute: () => this.#watch(compute()) };
    // Out here, a mistake throws at the caller.
    this.#set(key, untracked(binding.compute));
    this.#byKey.get(key)?.stop?.();
    this.#byKey.set(key, binding);
    if (this.#phase === 'attached') this.#start(key, binding);
    return () => {
      binding.stop?.();
      if (this.#byKey.get(key) === binding) this.#byKey.delete(key);
    };
  }

  /** Before the first attach nothing pushes changes, so a read pulls them. */
  refresh(key: string): void {
    const binding = this.#phase === 'new' && this.#byKey.get(key);
    if (!binding) return;
    // The function, or a listener that the change calls, may read the key too.
    this.#phase = 'detached';
    try {
      this.#set(key, untracked(binding.compute));
    } finally {
      if (this.#phase === 'detached') this.#phase = 'new';
    }
  }

  attach(): void {
    this.#phase = 'attached';
    for (const [key, binding] of this.#byKey) this.#start(key, binding);
  }

  detach(): void {
    this.#phase = 'detached';
    for (const binding of this.#byKey.values()) binding.stop?.();
  }

  #start(key: string, binding: Binding): void {
    const isWanted = (): boolean => this.#phase === 'attached' && this.#byKey.get(key) === binding;
    binding.stop?.();
    if (!isWanted()) return;
    // One UI's failure must not reach whoever wrote the signal, who may be serving another.
    const run = (): void => {
      try {
        const value = binding.compute();
        untracked(() => this.#set(key, value));
      } catch (error) {
        this.#report(error);
      }
    };
    try {
      binding.stop = effect(run);
    } catch (error) {
      // It keeps writing a signal that it reads.
      this.#report(error);
    }
    // A listener that the first value called may have detached the component, with nothing to stop yet.
    if (!isWanted()) binding.stop?.();
  }

  /** State refuses the promise of an async function, which runs on all the same. */
  #watch(value: unknown): unknown {
    if (isPromiseLike(value)) Promise.resolve(value).catch(this.#report);
    return value;
  }
}
