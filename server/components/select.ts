import { select, type SelectItem } from '../../shared/components/select.js';
import type { Contract, Merged } from '../../shared/contract/contract.js';
import { UsageError } from '../base/errors.js';
import { Component, type ComponentBase, type Init } from '../model/component.js';
import { internalsOf, type Internals } from '../model/internals.js';
import type { Adapter } from '../tree/adapter.js';

type Wire = typeof select;

/** The contract as the application sees it: with items where the page has keys. */
type Typed<T> = Contract<
  Merged<Wire['state'], { items: readonly T[]; value: T | null }>,
  Wire['serverRpc'],
  Wire['clientRpc'],
  Wire['editable'],
  Wire['events'],
  Wire extends Contract<unknown, unknown, unknown, unknown, unknown, infer Lineage> ? Lineage : never
>;

interface ItemOptions<T> {
  /** Tells an item from the others, and is sent to the browser. Default: an object's `id`, or else the item itself. */
  itemKey?: (item: T) => string | number;
  /** Default: the item as text, if it is no object. */
  itemCaption?: (item: T) => string;
  /** An item for which it is true is shown, but cannot be chosen. */
  itemDisabled?: (item: T) => boolean;
}

export type SelectOptions<T> = Omit<Init<Wire>, 'items' | 'value'> &
  ItemOptions<T> & { items?: readonly T[]; value?: NoInfer<T> | null };

interface Choice<T> {
  item: T;
  shown: SelectItem;
}

/** Keeps the items on the server, and stores only their keys and captions. */
class Choices<T> implements Adapter {
  readonly #internals: Internals;
  readonly #options: ItemOptions<T>;
  #items: readonly T[] = Object.freeze([]);
  #offered = new Map<string, Choice<T>>();
  /** Values that are not among the items. Once a change has been announced, only the current one is left. */
  readonly #strays = new Map<string, Choice<T>>();

  constructor(internals: Internals, options: ItemOptions<T>) {
    this.#internals = internals;
    this.#options = options;
  }

  read(key: string, stored: unknown): unknown {
    if (key === 'items') return this.#items;
    if (key !== 'value') return stored;
    return (this.#offered.get(stored as string) ?? this.#strays.get(stored as string))?.item ?? null;
  }

  write(key: string, value: unknown): void {
    if (key === 'items') this.#offer(value as readonly T[]);
    else if (key === 'value') this.#choose(value as T | null);
    else this.#internals.store(key, value);
  }

  refusal(_key: string, edit: unknown): string | undefined {
    if (edit === null || edit === this.#chosenKey) return undefined;
    const choice = this.#offered.get(edit as string);
    return choice && !choice.shown.disabled ? undefined : 'no item with that key is on offer';
  }

  changed(key: string): void {
    if (key === 'value' && this.#strays.size) this.#publish();
  }

  get #chosenKey(): string | null {
    return this.#internals.stored('value') as string | null;
  }

  #offer(items: readonly T[]): void {
    if (!Array.isArray(items)) this.#refuse('items', 'it must be an array');
    const offered = new Map<string, Choice<T>>();
    for (const item of items) {
      const choice = this.#describe(item);
      const { key } = choice.shown;
      if (offered.has(key))
        this.#refuse('items', `two have the key "${key}". Give an itemKey that tells them apart`);
      offered.set(key, choice);
    }
    const key = this.#chosenKey;
    const withdrawn = key !== null && !offered.has(key) && this.#offered.get(key);
    this.#items = Object.freeze([...items]);
    this.#offered = offered;
    // Listeners hear of it as `previous`.
    if (withdrawn) {
      this.#strays.set(key, withdrawn);
      this.#internals.store('value', null);
    }
    this.#publish();
  }

  #choose(item: T | null | undefined): void {
    if (item == null) return this.#internals.store('value', null);
    const choice = this.#describe(item);
    const { key } = choice.shown;
    if (!this.#offered.has(key)) this.#strays.set(key, choice);
    this.#internals.store('value', key);
  }

  #publish(): void {
    for (const key of this.#strays.keys())
      if (key !== this.#chosenKey || this.#offered.has(key)) this.#strays.delete(key);
    this.#internals.store('items', [
      ...[...this.#offered.values()].map(({ shown }) => shown),
      ...[...this.#strays.values()].map(({ shown }) => ({ ...shown, disabled: true })),
    ]);
  }

  #describe(item: T): Choice<T> {
    if (item == null) this.#refuse('items', `${item} is no item. An empty field has that value already`);
    const { itemKey, itemCaption, itemDisabled } = this.#options;
    const isObject = typeof item === 'object';
    const key = itemKey
      ? this.#now('itemKey', itemKey(item))
      : isObject
        ? (item as { id?: unknown }).id
        : String(item);
    if (typeof key !== 'string' && typeof key !== 'number')
      this.#refuse('itemKey', 'an item has no key. Give an itemKey that returns a string or a number');
    if (isObject && !itemCaption)
      this.#refuse('itemCaption', 'an object has no caption. Give an itemCaption');
    const caption = String(itemCaption ? this.#now('itemCaption', itemCaption(item)) : item);
    const disabled = this.#now('itemDisabled', itemDisabled?.(item));
    return { item, shown: { key: String(key), caption, ...(disabled && { disabled: true }) } };
  }

  #now<Result>(option: string, result: Result): Result {
    if (!(result instanceof Promise)) return result;
    result.catch((error: unknown) => this.#internals.report(error));
    this.#refuse(option, 'it must not be async. Load what it needs with the items');
  }

  #refuse(option: string, problem: string): never {
    throw new UsageError(`${this.#internals.subject} ${option}: ${problem}.`);
  }
}

/**
 * One of a list of `items`, which may be of any type and stay on the server: only keys and captions travel.
 * Assign `items` to change them. If that withdraws the `value`, it becomes `null`.
 *
 * ```ts
 * const country = new Select({ items: countries, itemKey: ({ code }) => code, itemCaption: ({ name }) => name });
 * country.on('change', ({ value }) => (currency.value = value?.currency ?? null));
 * ```
 */
export const Select = class Select extends Component(select) {
  constructor({ items, value, itemKey, itemCaption, itemDisabled, ...init }: SelectOptions<unknown> = {}) {
    super(init);
    const internals = internalsOf(this);
    const choices = new Choices(internals, { itemKey, itemCaption, itemDisabled });
    internals.adapt(choices);
    if (items !== undefined) choices.write('items', items);
    if (value !== undefined) choices.write('value', value);
  }
} as unknown as SelectClass;

export type Select<T = string> = Typed<T>['state'] & ComponentBase<Typed<T>>;

export interface SelectClass {
  new <T = string>(options?: SelectOptions<T>): Select<T>;
  readonly contract: Wire;
}
