/**
 * An emptied field has `null` or `''`, where a schema may want `null`, `undefined` or no key at all. Only the schema
 * knows which, so each is tried in turn.
 */

import type { StandardSchemaV1 } from '@standard-schema/spec';
import { bindingFinder, type FieldBinding } from './field-binding.js';
import { ABSENT, getAt, keysOf, withAt, type Change } from './paths.js';

/** What is tried for each empty value. If none will do, the last stays: the schema has the best words for that one. */
const SPELLINGS = new Map<unknown, unknown[]>([
  [null, [undefined, ABSENT, undefined]],
  [undefined, [ABSENT, undefined]],
  ['', [ABSENT, null, '']],
]);

/** A field or a part whose empty value the schema has refused. */
interface Emptied {
  readonly binding: FieldBinding;
  readonly keys: readonly string[];
  /** The one that is being tried, and those that are left. */
  readonly spellings: unknown[];
  readonly wasText: boolean;
}

/** One validation's search for the way to say "empty". */
export class Empties {
  readonly #changes: ReadonlyMap<FieldBinding, unknown>;
  readonly #emptied = new Map<string, Emptied>();

  /** @param changes The new value of each binding that has one. */
  constructor(changes: ReadonlyMap<FieldBinding, unknown>) {
    this.#changes = changes;
  }

  /** The changes, as they are to be tried now. */
  get changes(): Change[] {
    const values = new Map(this.#changes);
    for (const { binding, keys, spellings } of this.#emptied.values())
      values.set(binding, withAt(values.get(binding), keys.slice(binding.keys.length), spellings[0]));
    return Array.from(values, ([{ keys }, value]) => [keys, value]);
  }

  /** Learns from what the schema said of `changes`. @returns Whether there is something else to try. */
  advance(result: StandardSchemaV1.Result<unknown>): boolean {
    let again = false;
    const bindingAt = bindingFinder(this.#changes.keys());
    const refused = new Map(result.issues?.map(keysOf).map((keys) => [keys.join('.'), keys]));
    for (const [path, keys] of refused) {
      const known = this.#emptied.get(path);
      const emptied = known ?? this.#emptiedAt(keys, bindingAt(keys));
      if (!emptied || emptied.spellings.length === 1) continue;
      if (known) known.spellings.shift();
      else this.#emptied.set(path, emptied);
      again = true;
    }
    for (const { keys, spellings, wasText } of this.#emptied.values()) {
      // A schema that puts a default in the gap, or makes text of it, has not allowed the text to be empty.
      if (result.issues || !wasText || spellings.length === 1 || getAt(result.value, keys) == null) continue;
      spellings.splice(0, spellings.length - 1);
      again = true;
    }
    return again;
  }

  #emptiedAt(keys: readonly string[], binding: FieldBinding | undefined): Emptied | undefined {
    if (!binding?.hasFieldAt(keys)) return undefined;
    const empty = getAt(this.#changes.get(binding), keys.slice(binding.keys.length));
    const spellings = SPELLINGS.get(empty);
    return spellings && { binding, keys, spellings: [...spellings], wasText: empty === '' };
  }
}
