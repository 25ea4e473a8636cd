/** Gives fields their values although their listeners clear each other, as a country's does its city. */

import { isDeepStrictEqual } from 'node:util';
import { internalsOf } from '../model/internals.js';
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

/** Puts back what an async listener clears, when it was filling that called the listener. */
export class FillKeeper {
  readonly #watched = new WeakSet<Field>();
  /** The fields that still have what they were filled with. */
  #held = new Map<Field, unknown>();
  #armed = false;
  #repairs = 0;

  /** Runs `fill`, and keeps what the fields have after it. */
  keep(fields: () => readonly Field[], fill: () => void): void {
    this.#armed = false;
    const held = (this.#held = new Map<Field, unknown>());
    // Before any listener resumes, and after whatever the caller goes on to assign.
    queueMicrotask(() => (this.#armed ||= held === this.#held));
    fill();
    for (const field of fields()) {
      held.set(field, snapshotOf(field));
      if (!this.#watched.has(field)) field.on('change', ({ fromUser }) => this.#changed(field, fromUser));
      this.#watched.add(field);
    }
    this.#repairs = held.size ** 2;
  }

  #changed(field: Field, fromUser: boolean): Promise<void> | undefined {
    const held = this.#held;
    const value = held.get(field);
    if (!held.has(field) || isDeepStrictEqual(field.value, value)) return undefined;
    held.delete(field);
    if (fromUser || !this.#armed || !isEmpty(field)) return undefined;
    const causes = [...held.keys()].filter((other) => internalsOf(other)?.changing);
    if (!causes.length) return undefined;
    // By then it is known whether the cause has a new value, which would be a good reason to clear this one.
    return Promise.resolve().then(() => {
      if (held !== this.#held || !causes.some((cause) => held.has(cause)) || this.#repairs-- <= 0) return;
      held.set(field, value);
      if (isEmpty(field)) field.value = value;
    });
  }
}

function isEmpty(field: Field): boolean {
  return isDeepStrictEqual(snapshotOf(field), emptyValueOf(field));
}
