import { isDeepStrictEqual } from 'node:util';
import { customField } from '../../shared/components/custom-field.js';
import { Component, type ComponentClass, type Init } from '../model/component.js';
import { internalsOf } from '../model/internals.js';
import type { ComponentLike } from '../model/ui.js';
import {
  emptyValueOf,
  onOptional,
  refuseAsync,
  type Field,
  type FieldChange,
  type FieldValidity,
} from './field.js';
import { FillKeeper } from './filling.js';

export type CustomFieldInit = Omit<Init<typeof customField>, 'problem'>;

interface CustomFieldEvents<T> {
  change: FieldChange<T>;
  /** `inputError` has changed. */
  validity: FieldValidity;
  /** Focus has left all of its parts. */
  blur: void;
  attach: void;
  detach: void;
}

const Base: ComponentClass<typeof customField> = Component(customField);

/**
 * Makes several fields one field with one value, which stays on the server.
 *
 * ```ts
 * class RangeField extends CustomField<{ from: number | null; to: number | null }> {
 *   constructor() {
 *     super({ caption: 'Range' });
 *     const { from, to } = this.combine({ from: new NumberField(), to: new NumberField() });
 *     this.content = new HorizontalLayout().add(from, to);
 *   }
 * }
 * ```
 */
export class CustomField<T> extends Base {
  readonly #internals = internalsOf(this);
  readonly #parts = new Map<string, { field: Field; empty: unknown }>();
  /** What was last assigned, whose other properties the value keeps. */
  #assigned: T | undefined;
  /** The value and the input error as listeners last heard of them. */
  #known: { value: T; inputError: string } | undefined;
  readonly #keeper = new FillKeeper();
  /** Counts the changes of its parts. */
  #changes = 0;
  #writing = false;
  #left = false;

  constructor(init?: CustomFieldInit) {
    super(init);
    this.#internals.shareReadOnly();
    this.#internals.on('blur', () => {
      this.#left = true;
      this.problem = this.#check(this.value);
    });
  }

  get value(): T {
    return this.read();
  }

  set value(value: T) {
    this.#known ??= this.#now();
    this.#writing = true;
    try {
      this.#keeper.keep(
        () => this.parts,
        () => this.#fill(value),
      );
    } finally {
      this.#writing = false;
    }
    this.#left = false;
    void this.#announce(false);
  }

  /** Why it has no valid value: a part's own input error, or what `check` says. Empty if all is well. */
  get inputError(): string {
    for (const { field } of this.#parts.values()) if (field.inputError) return field.inputError;
    return this.#check(this.value);
  }

  /** The part of a name. A `Binder` shows an issue at `address.city` on the `city` of the field for `address`. */
  part(name: string): Field | undefined {
    return this.#parts.get(name)?.field;
  }

  /** @internal */
  get parts(): Field[] {
    return [...this.#parts.values()].map(({ field }) => field);
  }

  /** Listens to `change`, `validity`, `blur`, `attach` or `detach`. */
  override on<E extends keyof CustomFieldEvents<T>>(
    event: E,
    listener: (detail: CustomFieldEvents<T>[E]) => unknown,
  ): () => void {
    if (event !== 'change' && event !== 'validity')
      return super.on(event as 'blur', listener as () => unknown);
    this.#known ??= this.#now();
    return this.#internals.on(event, listener);
  }

  /** The root of the tree that holds its parts. It can be replaced at any time. */
  protected get content(): ComponentLike | undefined {
    return this.#internals.content;
  }

  protected set content(content: ComponentLike | undefined) {
    this.#internals.content = content;
  }

  /** Names the fields that the value is made of, and returns them. Put them in `content` too. */
  protected combine<Parts extends Record<string, Field>>(parts: Parts): Parts {
    for (const [name, field] of Object.entries(parts)) {
      const announce = (fromUser: boolean): unknown => {
        const outcomes = this.#writing ? [] : this.#announce(fromUser);
        return outcomes.length ? Promise.all(outcomes) : undefined;
      };
      this.#parts.set(name, { field, empty: field.value ?? emptyValueOf(field) });
      this.#internals.shareReadOnly(field);
      field.on('change', ({ fromUser }) => {
        this.#changes++;
        return announce(fromUser);
      });
      onOptional(field, 'validity', (detail) => announce(detail?.fromUser ?? false));
    }
    this.#known &&= this.#now();
    return parts;
  }

  /** Makes the value of the parts. By default it is an object with a property for each. */
  protected read(): T {
    const entries = [...this.#parts].map(([name, { field }]) => [name, field.value]);
    return { ...this.#assigned, ...Object.fromEntries(entries) } as T;
  }

  /** Shows a value in the parts. By default each gets the property of its name, or else the value that it began with. */
  protected write(value: T): void {
    this.#assigned = value;
    for (const [name, { field, empty }] of this.#parts)
      field.value = (value as Record<string, unknown> | null)?.[name] ?? empty;
  }

  /** Validates the value as a whole. @returns What is wrong with it, for the user, if anything is. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  protected check(value: T): string | undefined {
    return undefined;
  }

  #check(value: T): string {
    return refuseAsync(this.check(value), "A CustomField's check") ?? '';
  }

  /** Writes again if one part's listener may have cleared another, which takes two changes. */
  #fill(value: T): void {
    for (let pass = 0; pass < Math.max(this.#parts.size, 1); pass++) {
      const before = this.#changes;
      refuseAsync(this.write(value), "A CustomField's write");
      if (this.#changes - before < 2 || isDeepStrictEqual(this.read(), value)) return;
    }
  }

  #now(): { value: T; inputError: string } {
    return { value: this.value, inputError: this.inputError };
  }

  /** @returns A promise for each event whose listeners have yet to end. */
  #announce(fromUser: boolean): Promise<void>[] {
    const [before, now] = [this.#known, (this.#known = this.#now())];
    const { value } = now;
    this.problem = this.#left ? this.#check(value) : '';
    if (!before) return [];
    return [
      isDeepStrictEqual(before.value, value)
        ? undefined
        : this.#internals.fire('change', { value, previous: before.value, fromUser }),
      before.inputError === now.inputError ? undefined : this.#internals.fire('validity', { fromUser }),
    ].filter((ending) => ending !== undefined);
  }
}
