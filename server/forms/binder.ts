import { computed, signal, type ReadonlySignal } from '@preact/signals-core';
import type { Schema } from '../../shared/contract/rpc.js';
import { UsageError } from '../base/errors.js';
import { isSchema } from '../base/validation.js';
import { internalsOf } from '../model/internals.js';
import { focus, onOptional, type Field } from './field.js';
import { FieldBinding, type Converter } from './field-binding.js';
import { writeAll, type At, type Path } from './paths.js';
import { canFocus, commonContainer, inTreeOrder } from './placement.js';
import { validate, type Verdict } from './verdict.js';

export interface BinderOptions {
  /** What shows the errors that belong to no one field. Default: the nearest container of all the fields. */
  form?: { errorMessage: string };
  /** Write to the object after each edit that leaves all of it valid, with no `commit`. */
  writeThrough?: boolean;
}

/** Makes a field whose type cannot show the model's value a compile error that says so. */
type Showing<Value, Shown> = [NonNullable<Value>] extends [Shown]
  ? unknown
  : { error: 'The field cannot show the type at this path. Give a converter.' };

/**
 * Binds fields to the paths of an object, and validates them with one schema. Edits stay in the fields
 * until `commit`.
 *
 * ```ts
 * const binder = new Binder(customerSchema).bind('name', name).bind('address.city', city);
 * binder.read(customer);
 * save.on('click', async () => (await binder.commit()) && store(customer));
 * ```
 */
export class Binder<Model extends object> {
  readonly #schema: Schema<Model, unknown>;
  readonly #options: BinderOptions;
  readonly #bindings: FieldBinding[] = [];
  readonly #dirty = signal(false);
  readonly #valid = signal(false);
  #model: Model | undefined;
  /** Counts validations, so that only the newest one's result is used. */
  #round = 0;
  /** On what the fields have now, once it is known. */
  #verdict: Verdict | undefined;
  /** Counts what makes a running `commit` void. */
  #generation = 0;
  /** Whether `commit` has been tried, after which every error is shown. */
  #tried = false;
  #filling = false;
  /** Those whose `errorMessage` this has set. */
  #marked = new Set<{ errorMessage: string }>();

  /** Whether any field differs from the object. */
  readonly dirty: ReadonlySignal<boolean> = computed(() => this.#dirty.value);
  /** Whether the latest validation to finish found nothing wrong. */
  readonly valid: ReadonlySignal<boolean> = computed(() => this.#valid.value);

  /** @param schema Any Standard Schema, async or not, for the whole object. */
  constructor(schema: Schema<Model, unknown>, options: BinderOptions = {}) {
    if (!isSchema(schema))
      throw new UsageError('Binder: that is no Standard Schema. Use Valibot, Zod or their like.');
    this.#schema = schema;
    this.#options = options;
  }

  bind<P extends Path<Model>, Shown>(
    path: P,
    field: Field<Shown> & NoInfer<Showing<At<Model, P>, Shown>>,
  ): this;
  bind<P extends Path<Model>, Shown>(
    path: P,
    field: Field<Shown>,
    converter: NoInfer<Converter<At<Model, P>, Shown>>,
  ): this;
  bind(path: string, field: Field, converter?: object): this {
    const subject = `Binder.bind("${path}")`;
    if (typeof field?.on !== 'function' || !('value' in field))
      throw new UsageError(`${subject}: that is no field. Give a component that has a value.`);
    const binding = new FieldBinding(path, field, converter as Converter<unknown, unknown> | undefined);
    if (binding.keys.some((key) => /^(__proto__|constructor|)$/.test(key)))
      throw new UsageError(`${subject}: that is no path. Write it like "address.city".`);
    if (
      this.#bindings.some(
        (other) => other.field === field || other.fieldAt(binding.keys) || binding.fieldAt(other.keys),
      )
    ) {
      throw new UsageError(`${subject}: this path or field is bound already. Bind each once.`);
    }
    const edited = (): unknown => this.#filling || this.#refresh();
    field.on('change', edited);
    onOptional(field, 'validity', edited);
    binding.onTouch(() => {
      this.#updateDirty();
      if (this.#verdict) this.#show(this.#verdict);
    });
    this.#bindings.push(binding);
    if (this.#model) this.#fill([binding]);
    return this;
  }

  /** Fills the fields from an object, which `commit` will write to. With none, it empties them. */
  read(model: Model | undefined): void {
    this.#model = model;
    this.#generation++;
    this.#tried = false;
    this.#mark(new Map());
    this.#fill(this.#bindings);
  }

  /** Puts the object's values back in the fields. */
  discard(): void {
    this.read(this.#model);
  }

  /**
   * Validates each field and the whole. Then it either writes all to the object and returns true, or
   * writes nothing, shows every error, focuses the first invalid field and returns false.
   */
  async commit(): Promise<boolean> {
    const model = this.#model;
    const generation = this.#generation;
    if (!model)
      throw new UsageError('Binder.commit: there is no object to write to. Call read(object) first.');
    this.#tried = true;
    for (;;) {
      const round = this.#round;
      const pending = validate(this.#schema, model, this.#bindings);
      const verdict = pending instanceof Promise ? await pending : pending;
      if (generation !== this.#generation) return false;
      // The user has typed on, and what is written must be what was validated.
      if (round !== this.#round) continue;
      if (!this.#show(verdict)) {
        const [first] = [...verdict.errors.keys()].filter(canFocus).sort(inTreeOrder);
        if (first) focus(first);
        return false;
      }
      writeAll(model, verdict.changes);
      this.#tried = false;
      this.#fill(this.#bindings);
      return true;
    }
  }

  #fill(bindings: readonly FieldBinding[]): void {
    this.#filling = true;
    try {
      for (const binding of bindings) binding.show(this.#model);
    } finally {
      this.#filling = false;
    }
    this.#refresh()?.catch((error) =>
      (internalsOf(bindings[0]?.field) ?? { report: console.error }).report(error),
    );
  }

  #refresh(): Promise<void> | undefined {
    const model = this.#model;
    const round = ++this.#round;
    this.#verdict = undefined;
    this.#updateDirty();
    if (!model) return void (this.#valid.value = false);
    const conclude = (verdict: Verdict): void => {
      if (round !== this.#round || !this.#show(verdict) || !this.#options.writeThrough) return;
      writeAll(model, verdict.changes);
      for (const binding of this.#bindings) binding.accept();
      this.#updateDirty();
    };
    const verdict = validate(this.#schema, model, this.#bindings);
    return verdict instanceof Promise ? verdict.then(conclude) : void conclude(verdict);
  }

  #updateDirty(): void {
    // An input error counts only if the user made it.
    this.#dirty.value = this.#bindings.some(
      ({ isChanged, touched, field }) => isChanged || (touched.size > 0 && Boolean(field.inputError)),
    );
  }

  /** @returns Whether it is valid. */
  #show(verdict: Verdict): boolean {
    const { errors, formErrors } = (this.#verdict = verdict);
    const messages = new Map<{ errorMessage: string }, string>();
    for (const [field, [message, { touched }]] of errors)
      if (touched.has(field) || this.#tried) messages.set(field, message);
    const isDue =
      this.#tried || (this.#options.writeThrough && this.#bindings.some(({ touched }) => touched.size));
    const form =
      formErrors.length &&
      isDue &&
      (this.#options.form ?? commonContainer(this.#bindings.map(({ field }) => field)));
    if (form) messages.set(form, [...new Set(formErrors)].join(' '));
    this.#mark(messages);
    return (this.#valid.value = !errors.size && !formErrors.length);
  }

  #mark(messages: Map<{ errorMessage: string }, string>): void {
    for (const target of this.#marked) if (!messages.has(target)) target.errorMessage = '';
    for (const [target, message] of messages) target.errorMessage = message;
    this.#marked = new Set(messages.keys());
  }
}
