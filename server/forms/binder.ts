import { computed, signal, type ReadonlySignal } from '@preact/signals-core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Schema } from '../../shared/rpc.js';
import { UsageError } from '../errors.js';
import { nodeOf } from '../tree/brand.js';
import { isPromiseLike, isSchema } from '../validation.js';
import { focus, onOptional, type Field } from './field.js';
import { FieldBinding, type Converter } from './field-binding.js';
import { getAt, withAt, writeAll, type At, type Path } from './paths.js';
import { canFocus, commonContainer, inTreeOrder } from './placement.js';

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

/** What one validation found. */
interface Verdict {
  /** Each invalid field's first error, with the binding that it belongs to. */
  errors: Map<Field, [message: string, binding: FieldBinding]>;
  formErrors: string[];
  changes: [keys: readonly string[], value: unknown][];
}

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
    const edited = (byUser: boolean): unknown => {
      if (this.#filling) return undefined;
      binding.touched ||= byUser;
      return this.#refresh();
    };
    field.on('change', ({ fromUser }) => edited(fromUser));
    onOptional(field, 'validity', (detail) => edited(detail?.fromUser ?? false));
    onOptional(field, 'blur', () => binding.touched || edited(true));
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
      const pending = this.#validate(model);
      const verdict = isPromiseLike(pending) ? await pending : pending;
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
      for (const binding of bindings) {
        binding.touched = false;
        binding.show(this.#model);
      }
    } finally {
      this.#filling = false;
    }
    this.#refresh()?.catch((error) =>
      (nodeOf(bindings[0]?.field) ?? { report: console.error }).report(error),
    );
  }

  #refresh(): Promise<void> | undefined {
    const model = this.#model;
    const round = ++this.#round;
    this.#updateDirty();
    if (!model) return void (this.#valid.value = false);
    const conclude = (verdict: Verdict): void => {
      if (round !== this.#round || !this.#show(verdict) || !this.#options.writeThrough) return;
      writeAll(model, verdict.changes);
      for (const binding of this.#bindings) binding.accept();
      this.#updateDirty();
    };
    const verdict = this.#validate(model);
    return isPromiseLike(verdict) ? verdict.then(conclude) : void conclude(verdict);
  }

  #updateDirty(): void {
    // An input error counts only if the user made it.
    this.#dirty.value = this.#bindings.some(
      ({ isChanged, touched, field }) => isChanged || (touched && Boolean(field.inputError)),
    );
  }

  #validate(model: Model): Verdict | Promise<Verdict> {
    const verdict: Verdict = { errors: new Map(), formErrors: [], changes: [] };
    let candidate: unknown = model;
    for (const binding of this.#bindings) {
      const outcome = binding.read();
      if ('error' in outcome) verdict.errors.set(binding.field, [outcome.error, binding]);
      // What the user has not changed stays exactly as it is, `undefined` included.
      else if (binding.isChanged) {
        candidate = withAt(candidate, binding.keys, outcome.value);
        verdict.changes.push([binding.keys, outcome.value]);
      }
    }

    const judge = (result: StandardSchemaV1.Result<unknown>): Verdict => {
      for (const { path = [], message } of result.issues ?? []) {
        const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
        const binding = this.#bindings.find((each) => each.fieldAt(keys));
        const field = binding?.fieldAt(keys);
        if (!binding || !field) verdict.formErrors.push(message);
        else if (!verdict.errors.has(field)) verdict.errors.set(field, [message, binding]);
      }
      for (const change of result.issues ? [] : verdict.changes) {
        // The schema may tidy a value, as by trimming it, but not give the model another type.
        const output = getAt((result as { value: unknown }).value, change[0]);
        if (typeof output === typeof change[1] && typeof output !== 'object') change[1] = output;
      }
      return verdict;
    };
    const result = this.#schema['~standard'].validate(candidate);
    return isPromiseLike(result) ? result.then(judge) : judge(result);
  }

  /** @returns Whether it is valid. */
  #show({ errors, formErrors }: Verdict): boolean {
    const messages = new Map<{ errorMessage: string }, string>();
    for (const [field, [message, { touched }]] of errors)
      if (touched || this.#tried) messages.set(field, message);
    const isDue =
      this.#tried || (this.#options.writeThrough && this.#bindings.some(({ touched }) => touched));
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
