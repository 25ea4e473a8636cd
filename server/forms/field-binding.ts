import { isDeepStrictEqual } from 'node:util';
import { isDeliberate } from '../errors.js';
import { CustomField } from './custom-field.js';
import { emptyValueOf, type Field } from './field.js';
import { getAt } from './paths.js';

/** Joins a field and a model that have different types. */
export interface Converter<Model, Shown> {
  toField(value: Model): Shown;
  /** Throw a `LiitinError` to refuse the input; its message is shown on the field. */
  toModel(value: Shown): Model;
}

/** One field, bound to one path of a model. */
export class FieldBinding {
  readonly keys: readonly string[];
  /** Whether the user has edited or left it. */
  touched = false;

  readonly #converter: Converter<unknown, unknown> | undefined;
  readonly #empty: unknown;
  /** The field's value when it last agreed with the model. */
  #clean: unknown;

  constructor(
    path: string,
    readonly field: Field,
    converter: Converter<unknown, unknown> | undefined,
  ) {
    this.keys = path.split('.');
    this.#converter = converter;
    this.#empty = emptyValueOf(field);
    this.#clean = field.value;
  }

  get isChanged(): boolean {
    return !isDeepStrictEqual(this.field.value, this.#clean);
  }

  show(model: object | undefined): void {
    const value = getAt(model, this.keys);
    this.field.value = (model && this.#converter ? this.#converter.toField(value) : value) ?? this.#empty;
    this.accept();
  }

  /** Takes what the field has now as what the model has. */
  accept(): void {
    const { value } = this.field;
    // An array in a component's state is changed in place.
    this.#clean = Array.isArray(value) ? [...value] : value;
  }

  /** The field's value for the model, or why it has none. */
  read(): { value: unknown } | { error: string } {
    const { value, inputError } = this.field;
    if (inputError) return { error: inputError };
    try {
      return { value: this.#converter ? this.#converter.toModel(value) : value };
    } catch (error) {
      if (isDeliberate(error)) return { error: error.message };
      throw error;
    }
  }

  /** The field that an issue at this path belongs on, if it is this one or a part of it. */
  fieldAt(path: readonly string[]): Field | undefined {
    if (!this.keys.every((key, index) => path[index] === key)) return undefined;
    let { field } = this;
    for (const key of path.slice(this.keys.length)) {
      const part = field instanceof CustomField && field.part(key);
      if (!part) break;
      field = part;
    }
    return field;
  }
}
