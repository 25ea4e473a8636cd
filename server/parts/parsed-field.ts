import { inspect } from 'node:util';
import { isBadInput } from '../../shared/parts/bad-input.js';
import { brokenBound, type Bound, type Bounds } from '../../shared/parts/bounds.js';
import type { numberField } from '../../shared/components/number-field.js';
import type { Contract } from '../../shared/contract/contract.js';
import { Component, type ComponentClass } from '../model/component.js';
import { UsageError } from '../base/errors.js';
import type { FieldValidity } from '../forms/field.js';
import type { Adapter } from '../tree/adapter.js';
import { NODE } from '../tree/brand.js';
import type { ComponentNode } from '../tree/component-node.js';
import type { Listener } from '../tree/listeners.js';

/** What a field has whose text may be no value. */
export interface InputValidity {
  /** Why what the user has entered is no value, or why the value is out of bounds. Empty if all is well. */
  readonly inputError: string;
  /** Listens to changes of `inputError`. */
  on(event: 'validity', listener: (detail: FieldValidity) => unknown): () => void;
}

const CHECKED = ['value', 'min', 'max', 'step'];
const DEMANDS: Record<Bound, string> = { min: 'at least', max: 'at most', step: 'a multiple of' };

/** Keeps bad input, which is stored in the value's place, from the application. */
class ParsedValue implements Adapter {
  readonly #node: ComponentNode;
  readonly #fits: (value: unknown) => boolean;
  readonly #kind: string;
  /** The input error as listeners last heard of it. */
  #announced = '';

  constructor(node: ComponentNode, fits: (value: unknown) => boolean, kind: string) {
    this.#node = node;
    this.#fits = fits;
    this.#kind = kind;
  }

  get inputError(): string {
    const entry = this.#node.state.get('value');
    if (isBadInput(entry)) return entry.reason;
    // The application has set such a value, or moved a bound past it. The element says so in its own words.
    const demand = this.#unmetDemand(entry);
    return demand ? `It must be ${demand}.` : '';
  }

  read(key: string, stored: unknown): unknown {
    return key === 'value' && isBadInput(stored) ? null : stored;
  }

  write(key: string, value: unknown): void {
    const { state, subject } = this.#node;
    if (!CHECKED.includes(key)) return state.set(key, value);
    if (value != null && !this.#fits(value))
      throw new UsageError(`${subject} ${key}: ${inspect(value)} will not do. Give ${this.#kind}, or null.`);
    state.set(key, value ?? null);
  }

  refusal(_key: string, edit: unknown): string | undefined {
    const demand = !isBadInput(edit) && this.#unmetDemand(edit);
    return demand ? `it must be ${demand}` : undefined;
  }

  changed(_key: string, fromUser: boolean): PromiseLike<unknown>[] {
    const isNews = this.#announced !== (this.#announced = this.inputError);
    return isNews ? this.#node.fire('validity', { fromUser }) : [];
  }

  #unmetDemand(value: unknown): string | undefined {
    const { min = null, max = null, step } = this.#node.state.values as Partial<Bounds<number>>;
    const bounds = { min, max, step };
    const bound = value !== null && brokenBound(value as number, bounds);
    return bound ? `${DEMANDS[bound]} ${bounds[bound]}` : undefined;
  }
}

/**
 * Makes the base class of a field whose text may be no value.
 *
 * @param fits Whether the application may assign a value, or a bound.
 * @param kind What it may assign, for the error.
 */
export function ParsedField<C extends Contract>(
  contract: C,
  fits: (value: unknown) => boolean,
  kind: string,
): ComponentClass<C, InputValidity> {
  class Parsed extends Component(contract as Contract as typeof numberField) {
    readonly #adapter = new ParsedValue(this[NODE], fits, kind);

    constructor(init?: object) {
      super(init);
      const node = this[NODE];
      node.adapter = this.#adapter;
      for (const [key, value] of Object.entries(node.state.values)) node.set(key, value);
      this.#adapter.changed('value', false);
    }

    get inputError(): string {
      return this.#adapter.inputError;
    }

    override on(event: string, listener: (detail: never) => unknown): () => void {
      if (event === 'validity') return this[NODE].on(event, listener as Listener);
      return super.on(event as 'blur', listener as Listener);
    }
  }
  return Parsed as unknown as ComponentClass<C, InputValidity>;
}
