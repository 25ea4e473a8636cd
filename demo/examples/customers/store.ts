import type { GridSort } from 'liitin/server';
import type { Customer } from './customer.js';
import { createDictionaries, generate } from './generated.js';

const COUNT = 1_000_000;
const KEPT_VIEWS = 6;

type Column = 'name' | 'city' | 'plan' | 'credit';

/** Stands in for a database: a million customers that can be filtered, sorted and saved. */
export class CustomerStore {
  readonly #dictionaries = createDictionaries();
  /** For each column, which of its dictionary's values each row has. */
  readonly #cells = new Map<Column, Uint32Array>();
  readonly #saved = new Map<number, Customer>();
  readonly #views = new Map<string, Uint32Array>();

  /** A copy, which the caller may change. */
  get(id: number): Customer {
    return structuredClone(this.#saved.get(id)) ?? generate(id, this.#dictionaries);
  }

  save(customer: Customer): void {
    const { id, name, plan, credit, address } = customer;
    this.#saved.set(id, structuredClone(customer));
    for (const [column, value] of Object.entries({ name, plan, credit, city: address.city }) as [
      Column,
      unknown,
    ][]) {
      const values: unknown[] = this.#dictionaries[column].values;
      const index = values.indexOf(value);
      this.#column(column)[id - 1] = index < 0 ? values.push(value) - 1 : index;
    }
    this.#views.clear();
  }

  /** The ids of the customers whose name or city has each word of the filter, in order. */
  find(filter = '', sort: GridSort | null = null): Uint32Array {
    const key = JSON.stringify([filter, sort]);
    let view = this.#views.get(key);
    if (!view) {
      view = this.#filtered(filter);
      if (sort && sort.column !== 'id') view = this.#sorted(view, sort.column as Column);
      if (sort?.direction === 'descending') view.reverse();
      if (this.#views.set(key, view).size > KEPT_VIEWS) this.#views.delete(this.#views.keys().next().value!);
    }
    return view;
  }

  #column(column: Column): Uint32Array {
    const { indexOf } = this.#dictionaries[column];
    if (!this.#cells.has(column))
      this.#cells.set(
        column,
        new Uint32Array(COUNT).map((_, row) => indexOf(row + 1)),
      );
    return this.#cells.get(column)!;
  }

  #filtered(filter: string): Uint32Array {
    let ids = new Uint32Array(COUNT).map((_, row) => row + 1);
    for (const word of filter.toLowerCase().match(/\S+/g)?.slice(0, 6) ?? []) {
      const [inName, inCity] = (['name', 'city'] as const).map((column) => {
        const cells = this.#column(column);
        const hits = this.#dictionaries[column].values.map((value) => value.toLowerCase().includes(word));
        return (id: number) => hits[cells[id - 1]!];
      });
      ids = ids.filter((id) => inName!(id) || inCity!(id));
    }
    return ids;
  }

  /** Sorts the distinct values, and then packs each row's rank and id into one number for the native sort. */
  #sorted(ids: Uint32Array, column: Column): Uint32Array {
    const cells = this.#column(column);
    const values = this.#dictionaries[column].values.map((value) =>
      typeof value === 'string' ? value.toLowerCase() : value,
    );
    const ranks = new Uint32Array(values.length);
    const order = [...values.keys()].sort((a, b) =>
      values[a]! < values[b]! ? -1 : Number(values[a]! > values[b]!),
    );
    order.forEach((index, rank) => (ranks[index] = rank));
    const packed = new Float64Array(ids).map((id) => ranks[cells[id - 1]!]! * 2 * COUNT + id).sort();
    return new Uint32Array(packed.map((both) => both % (2 * COUNT)));
  }
}
