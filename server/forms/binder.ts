import { computed, signal, type ReadonlySignal } from '@preact/signals-core';
import type { Schema } from '../../shared/contract/rpc.js';
import { UsageError } from '../base/errors.js';
import { isSchema } from '../base/validation.js';
import { internalsOf } from '../model/internals.js';
import { Commit, type Committer } from './commit.js';
import { focus, onOptional, type Field } from './field.js';
import { FieldBinding, type Converter } from './field-binding.js';
import { fillAll, FillKeeper } from './filling.js';
import { ENGLISH, firstOf, Marks, type BinderWords, type Setback } from './messages.js';
import { writeAll, type At, type Path } from './paths.js';
import { anchorOf, commonContainer } from './placement.js';
import { validate, type Verdict } from './verdict.js';

export interface BinderOptions {
  /** What shows the errors that belong to no one field. Default: the nearest container of all the fields. */
  form?: { errorMessage: string };
  /** Write to the object after each edit that leaves all of it valid, with no `commit`. */
  writeThrough?: boolean;
  /** Replaces the binder's own messages, which are English. */
  words?: Partial<BinderWords>;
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
 * save.on('click', () => binder.commit((draft) => db.save(draft)));
 * ```
 */
export class Binder<Model extends object> {
  readonly #schema: Schema<Model, unknown>;
  readonly #options: BinderOptions;
  readonly #words: BinderWords;
  readonly #bindings: FieldBinding[] = [];
  readonly #dirty = signal(false);
  readonly #valid = signal(false);
  #model: Model | undefined;
  /** Counts validations, so that only the newest one's result is used. */
  #round = 0;
  /** On what the fields have now, once it is known. */
  #verdict: Verdict | undefined;
  /** The latest. */
  #commit: Commit<Model> | undefined;
  #setback: Setback | undefined;
  /** Whether `commit` has been tried, after which every error is shown. */
  #tried = false;
  /** A count, since a listener may call `read`. */
  #filling = 0;
  readonly #keeper = new FillKeeper();
  readonly #marks = new Marks();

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
    this.#words = { ...ENGLISH, ...options.words };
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
    const edited = (): unknown => {
      if (this.#filling) return undefined;
      // A group may have new parts.
      binding.onTouch(this.#touched);
      for (const each of binding.fields) this.#setback?.fields.delete(each);
      return this.#refresh();
    };
    field.on('change', edited);
    onOptional(field, 'validity', edited);
    internalsOf(field)?.onRefusal(() => this.#filling || this.#refresh());
    binding.onTouch(this.#touched);
    this.#bindings.push(binding);
    if (this.#model) this.#fill([binding]);
    return this;
  }

  /** Fills the fields from an object, which `commit` will write to. With none, it empties them. */
  read(model: Model | undefined): void {
    this.#model = model;
    if (this.#commit) this.#commit.isVoid = true;
    this.#tried = false;
    this.#setback = undefined;
    this.#marks.show(new Map());
    this.#fill(this.#bindings);
  }

  /** Puts the object's values back in the fields. */
  discard(): void {
    this.read(this.#model);
  }

  /**
   * Validates each field and the whole. Then it either writes all to the object and returns true, or
   * writes nothing, shows every error, focuses the first invalid field and returns false. Calls that overlap
   * run as one.
   *
   * @param save Gets a changed copy, and the object is written only when it has resolved. If it throws, the
   * edits stay, and the error shows on the form, or on the fields that a `LiitinError`'s `issues` name.
   */
  async commit(save?: (draft: Model) => unknown): Promise<boolean> {
    const model = this.#model;
    if (!model)
      throw new UsageError('Binder.commit: there is no object to write to. Call read(object) first.');
    if (save !== undefined && typeof save !== 'function')
      throw new UsageError(
        'Binder.commit: that is no function. Give one that saves its argument, or nothing.',
      );
    if (!this.#commit || this.#commit.ended || this.#commit.isVoid) {
      this.#commit = new Commit(this.#committer(), model, this.#commit);
      this.#tried = true;
      this.#setback = undefined;
    }
    return this.#commit.join(save);
  }

  #committer(): Committer<Model> {
    return {
      bindings: this.#bindings,
      words: this.#words,
      round: () => this.#round,
      validate: (model) => this.#validate(model),
      judge: (verdict, setback, round) => {
        this.#setback = setback;
        const isValid = this.#show(verdict ?? this.#verdict);
        const first = firstOf([...(verdict?.errors.keys() ?? []), ...setback.fields.keys()]);
        // Not from under a user who has typed on.
        if (first && (round ?? this.#round) === this.#round) focus(first);
        return isValid && !setback.fields.size && !setback.form.length;
      },
      written: (model, now, sent, isVoid) => {
        if (model !== this.#model) return;
        this.#model = now;
        if (!isVoid) this.#tried = false;
        const isNewer = (binding: FieldBinding): boolean =>
          binding.hasUnreadInput ||
          binding.refusals.length > 0 ||
          (isVoid ? binding.isChanged : sent.has(binding) && !binding.has(sent.get(binding)));
        const newer = this.#bindings.filter(isNewer);
        for (const binding of newer) if (sent.has(binding)) binding.accept(sent.get(binding));
        this.#fill(this.#bindings.filter((binding) => !newer.includes(binding)));
      },
      report: this.#report,
    };
  }

  /** Shows the object in these fields, and leaves the others as they are. */
  #fill(bindings: readonly FieldBinding[]): void {
    const values = new Map(bindings.map((binding) => [binding.field, binding.valueFor(this.#model)]));
    const others = this.#bindings.map(({ field }) => field).filter((field) => !values.has(field));
    this.#filling++;
    try {
      for (const binding of bindings) binding.reset();
      this.#keeper.keep(
        () => this.#bindings.flatMap(({ fields }) => fields),
        () => fillAll(values, others),
      );
      for (const binding of bindings) {
        binding.accept();
        binding.onTouch(this.#touched);
      }
    } finally {
      this.#filling--;
    }
    // Whether a check fails at once or later, it is no failure of whoever filled the fields.
    new Promise((resolve) => resolve(this.#refresh())).catch(this.#report);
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
    const verdict = this.#validate(model);
    return verdict instanceof Promise ? verdict.then(conclude) : void conclude(verdict);
  }

  #validate(model: Model): Verdict | Promise<Verdict> {
    return validate(this.#schema, model, this.#bindings, this.#words.refused, this.#report);
  }

  readonly #touched = (): void => {
    this.#updateDirty();
    if (this.#verdict) this.#show(this.#verdict);
  };

  readonly #report = (error: unknown): void => {
    const anchor = anchorOf(this.#bindings.map(({ field }) => field));
    (internalsOf(anchor) ?? { report: console.error }).report(error);
  };

  #updateDirty(): void {
    this.#dirty.value = this.#bindings.some((binding) => binding.isChanged || binding.hasUnreadInput);
  }

  /** @returns Whether it is valid. */
  #show(verdict: Verdict | undefined): boolean {
    const { errors, formErrors } = verdict ?? { errors: [], formErrors: [] };
    const messages = new Map<{ errorMessage: string }, string>(this.#setback?.fields);
    for (const [field, [message, { touched }]] of errors)
      if (touched.has(field) || this.#tried) messages.set(field, message);
    const isDue =
      this.#tried || (this.#options.writeThrough && this.#bindings.some(({ touched }) => touched.size));
    const all = new Set([...(isDue ? formErrors : []), ...(this.#setback?.form ?? [])]);
    const form =
      all.size && (this.#options.form ?? commonContainer(this.#bindings.map(({ field }) => field)));
    if (form) messages.set(form, [...all].join(' '));
    this.#marks.show(messages);
    this.#verdict = verdict;
    return verdict !== undefined && (this.#valid.value = !verdict.errors.size && !formErrors.length);
  }
}
