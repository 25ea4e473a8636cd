import { MAX_SELECT, type GridKey } from '../../../shared/components/grid.js';
import type { Internals } from '../../model/internals.js';
import type { Adapter } from '../../tree/adapter.js';

/**
 * The `selectedKeys` state. The application reads a new list after each change, but the page's is changed in
 * place: assigning it would cost a click as much as the whole selection is large.
 */
export class SelectedKeys implements Adapter {
  readonly #internals: Internals;
  #keys: GridKey[] = [];
  /** The application's, which it may well sort. */
  #copy: GridKey[] | undefined;

  constructor(internals: Internals) {
    this.#internals = internals;
    internals.adapt(this);
  }

  read(key: string, stored: unknown): unknown {
    return key === 'selectedKeys' ? (this.#copy ??= [...this.#keys]) : stored;
  }

  set(keys: GridKey[]): void {
    const before = this.#keys;
    this.#keys = keys;
    this.#copy = undefined;
    const shorter = Math.min(before.length, keys.length);
    let [start, end] = [0, 0];
    while (start < shorter && before[start] === keys[start]) start++;
    while (start + end < shorter && before.at(-1 - end) === keys.at(-1 - end)) end++;
    const added = keys.slice(start, keys.length - end);
    if (added.length > MAX_SELECT || !(start + end)) return this.#internals.store('selectedKeys', keys);
    (this.#internals.stored('selectedKeys') as GridKey[]).splice(
      start,
      before.length - start - end,
      ...added,
    );
  }
}
