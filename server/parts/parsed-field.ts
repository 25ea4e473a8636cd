import { inspect } from 'node:util';
import type { numberField } from '../../shared/components/number-field.js';
import type { Contract } from '../../shared/contract/contract.js';
import { isBadInput } from '../../shared/parts/bad-input.js';
import { brokenBound, type Bound, type Bounds } from '../../shared/parts/bounds.js';
import { UsageError } from '../base/errors.js';
import type { FieldValidity } from '../forms/field.js';
import { Component, type ComponentClass } from '../model/component.js';
import { internalsOf, type Internals } from '../model/internals.js';
import type { Adapter } from '../tree/adapter.js';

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
  readonly #internals: Internals;
  readonly #bounds: Partial<Bounds<number>>;
  readonly #fits: (value: unknown) => boolean;
  readonly #kind: string;
  /** The input error as listeners last heard of it. */
  #announced = '';

  constructor(
    internals: Internals,
    bounds: Partial<Bounds<number>>,
    fits: (value: unknown) => boolean,
    kind: string,
  ) {
    this.#internals = internals;
    this.#bounds = bounds;
    this.#fits = fits;
    this.#kind = kind;
  }

  get inputError(): string {
    const entry = this.#internals.stored('value');
    if (isBadInput(entry)) return entry.reason;
    // The application has set such a value, or moved a bound past it. The element says so in its own words.
    const demand = this.#unmetDemand(entry);
    return demand ? `It must be ${demand}.` : '';
  }

  read(key: string, stored: unknown): unknown {
    return key === 'value' && isBadInput(stored) ? null : stored;
  }

  write(key: string, value: unknown): void {
    const internals = this.#internals;
    if (!CHECKED.includes(key)) return internals.store(key, value);
    if (value != null && !this.#fits(value))
      throw new UsageError(
        `${internals.subject} ${key}: ${inspect(value)} will not do. Give ${this.#kind}, or null.`,
      );
    internals.store(key, value ?? null);
  }

  refusal(_key: string, edit: unknown): string | undefined {
    const demand = !isBadInput(edit) && this.#unmetDemand(edit);
    return demand ? `it must be ${demand}` : undefined;
  }

  changed(_key: string, fromUser: boolean): Promise<void> | undefined {
    const isNews = this.#announced !== (this.#announced = this.inputError);
    return isNews ? this.#internals.fire('validity', { fromUser }) : undefined;
  }

  #unmetDemand(value: unknown): string | undefined {
    const { min = null, max = null, step } = this.#bounds;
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
    readonly #adapter = new ParsedValue(internalsOf(this), this, fits, kind);

    constructor(init?: object) {
      super(init);
      internalsOf(this).adapt(this.#adapter);
      for (const [key, value] of Object.entries(init ?? {}))
        if (CHECKED.includes(key) && value !== undefined) this.#adapter.write(key, value);
      void this.#adapter.changed('value', false);
    }

    get inputError(): string {
      return this.#adapter.inputError;
    }

    override on(event: string, listener: (detail: never) => unknown): () => void {
      if (event === 'validity') return internalsOf(this).on(event, listener);
      return super.on(event as 'blur', listener as () => unknown);
    }
  }
  return Parsed as unknown as ComponentClass<C, InputValidity>;
}
