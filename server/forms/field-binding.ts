import { isDeepStrictEqual } from 'node:util';
import { isDeliberate } from '../base/errors.js';
import { CustomField } from './custom-field.js';
import { emptyValueOf, onOptional, type Field } from './field.js';
import { getAt } from './paths.js';

/** Joins a field and a model that have different types. */
export interface Converter<Model, Shown> {
  toField(value: Model): Shown;
  /** Throw a `LiitinError` to refuse the input; its message is shown on the field. */
  toModel(value: Shown): Model;
}

interface Reading {
  value?: unknown;
  /** What is wrong with the input, and in which field or part. */
  fault?: { field: Field; message: string };
}

/** One field, bound to one path of a model. */
export class FieldBinding {
  readonly keys: readonly string[];
  /** Of the field and its parts, those that the user has edited or left. A group counts once it is left. */
  readonly touched = new Set<Field>();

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

  /** Calls `listener` whenever `touched` has grown. */
  onTouch(listener: () => void): void {
    for (const field of withParts(this.field)) {
      const touch = (): void => {
        if (this.touched.has(field)) return;
        for (const each of withParts(field)) this.touched.add(each);
        listener();
      };
      onOptional(field, 'blur', touch);
      if (field instanceof CustomField) continue;
      field.on('change', ({ fromUser }) => fromUser && touch());
      onOptional(field, 'validity', (detail) => detail?.fromUser && touch());
    }
  }

  show(model: object | undefined): void {
    this.touched.clear();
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

  /** What the field has for the model. A group with a fault has a value too, in which its other parts are judged. */
  read(): Reading {
    const { field } = this;
    const { value, inputError } = field;
    const fault = inputError ? { field: faultyPart(field), message: inputError } : undefined;
    if (!this.#converter) return { value, fault };
    if (fault) return { fault };
    try {
      return { value: this.#converter.toModel(value) };
    } catch (error) {
      if (isDeliberate(error)) return { fault: { field, message: error.message } };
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

function partsOf(field: Field): Field[] {
  return field instanceof CustomField ? field.parts : [];
}

/** A field, and its parts at any depth. */
function withParts(field: Field): Field[] {
  return [field, ...partsOf(field).flatMap(withParts)];
}

/** Where a field's input error comes from. */
function faultyPart(field: Field): Field {
  const part = partsOf(field).find(({ inputError }) => inputError);
  return part ? faultyPart(part) : field;
}
