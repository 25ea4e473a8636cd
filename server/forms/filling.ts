/** Gives fields their values although their listeners clear each other, as a country's does its city. */

import { AsyncLocalStorage } from 'node:async_hooks';
import { isDeepStrictEqual } from 'node:util';
import { emptyValueOf, snapshotOf, type Field } from './field.js';

/** Assigns each value, and again if a later assignment has undone it. A field's own listener may still correct it. */
export function fillAll(values: ReadonlyMap<Field, unknown>, kept: readonly Field[] = []): void {
  const held = new Map(kept.map((field) => [field, snapshotOf(field)]));
  const all = new Map([...held, ...values]);
  // Each pass settles one more link of a chain. Listeners that clear each other in a ring never settle.
  for (let passes = all.size, again = true; again && passes > 0; passes--) {
    again = false;
    for (const [field, value] of all) {
      if (held.has(field) && isDeepStrictEqual(field.value, held.get(field))) continue;
      field.value = value;
      held.set(field, snapshotOf(field));
      again = true;
    }
  }
}

/** Stand for the keepers whose filling has set off the code that runs now. A binder's may include a group's. */
const causes = new AsyncLocalStorage<ReadonlySet<symbol>>();

/** Puts back what an async listener clears, when it was filling that called the listener. */
export class FillKeeper {
  readonly #watched = new WeakSet<Field>();
  /** Not the keeper itself, which a timer that a listener has set would keep alive. */
  readonly #token = Symbol();
  /** The fields that still have what they were filled with. */
  readonly #held = new Map<Field, unknown>();
  /** Bounds the work of listeners that clear each other in a ring. */
  #repairs = 0;

  /** Runs `fill`, and keeps what the fields have after it. */
  keep(fields: () => readonly Field[], fill: () => void): void {
    this.#held.clear();
    causes.run(new Set(causes.getStore()).add(this.#token), fill);
    for (const field of fields()) {
      this.#held.set(field, snapshotOf(field));
      if (!this.#watched.has(field)) field.on('change', ({ fromUser }) => this.#changed(field, fromUser));
      this.#watched.add(field);
    }
    this.#repairs = this.#held.size ** 2;
  }

  #changed(field: Field, fromUser: boolean): void {
    const value = this.#held.get(field);
    if (!this.#held.has(field) || isDeepStrictEqual(field.value, value)) return;
    const isEcho = !fromUser && causes.getStore()?.has(this.#token) && isEmpty(field);
    if (isEcho && this.#repairs-- > 0) field.value = value;
    else this.#held.delete(field);
  }
}

function isEmpty(field: Field): boolean {
  return isDeepStrictEqual(snapshotOf(field), emptyValueOf(field));
}
