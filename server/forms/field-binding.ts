import { isDeepStrictEqual } from 'node:util';
import { isDeliberate } from '../base/errors.js';
import { internalsOf, type RefusedEdit } from '../model/internals.js';
import { CustomField } from './custom-field.js';
import { emptyValueOf, onOptional, refuseAsync, snapshotOf, type Field } from './field.js';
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
  readonly #watched = new WeakSet<Field>();
  /** The field's value when it last agreed with the model. */
  #clean: unknown;

  constructor(
    readonly path: string,
    readonly field: Field,
    converter: Converter<unknown, unknown> | undefined,
  ) {
    this.keys = path.split('.');
    this.#converter = converter;
    this.#empty = emptyValueOf(field);
    this.#clean = snapshotOf(field);
  }

  get isChanged(): boolean {
    return !this.has(this.#clean);
  }

  has(value: unknown): boolean {
    return isDeepStrictEqual(this.field.value, value);
  }

  /** The field, and its parts at any depth. */
  get fields(): Field[] {
    return withParts(this.field);
  }

  /** Whether the user may not edit it now. */
  get isLocked(): boolean {
    return this.field.readOnly || (internalsOf(this.field)?.is('disabled') ?? false);
  }

  /** The edits to it or its parts that the server has refused, each with the field to say so on. */
  get refusals(): (RefusedEdit & { field: Field })[] {
    const byComponent = new Map<object, RefusedEdit & { field: Field }>();
    // Parts come after their group, and so have the last word.
    for (const field of this.fields)
      for (const edit of internalsOf(field)?.refusedEdits ?? [])
        byComponent.set(edit.component, { ...edit, field });
    return [...byComponent.values()];
  }

  /** Whether the user has entered something that `value` does not have. */
  get hasUnreadInput(): boolean {
    // An input error counts only if the user made it.
    if (this.touched.size > 0 && this.field.inputError) return true;
    return this.refusals.some(({ mendable }) => mendable);
  }

  /** The objects that the user has chosen among, as in a select. */
  get items(): unknown[] {
    return this.fields.flatMap((field) => (field instanceof CustomField ? [] : field.value));
  }

  /** Calls `listener` whenever `touched` has grown. Call it again to take in parts that are new. */
  onTouch(listener: () => void): void {
    for (const field of this.fields) {
      if (this.#watched.has(field)) continue;
      this.#watched.add(field);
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

  /** What the field is to show for a model. */
  valueFor(model: object | undefined): unknown {
    const value = getAt(model, this.keys);
    const shown = model && this.#converter ? refuseAsync(this.#converter.toField(value), 'toField') : value;
    return shown ?? this.#empty;
  }

  /** Forgets what the user has done. */
  reset(): void {
    this.touched.clear();
    for (const { dismiss } of this.refusals) dismiss();
  }

  /** Takes a value of the field as what the model has: by default, the one that it has now. */
  accept(value = snapshotOf(this.field)): void {
    this.#clean = value;
  }

  /** What the field has for the model. A group with a fault has a value too, in which its other parts are judged. */
  read(): Reading {
    const { field } = this;
    const { value, inputError } = field;
    const fault = inputError ? { field: faultyPart(field), message: inputError } : undefined;
    if (!this.#converter) return { value, fault };
    if (fault) return { fault };
    try {
      return { value: refuseAsync(this.#converter.toModel(value), 'toModel') };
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

  /** Whether a path leads to the whole value of this field or of a part, and not into one. */
  hasFieldAt(path: readonly string[]): boolean {
    const field = this.fieldAt(path);
    if (path.length === this.keys.length) return field !== undefined;
    return !this.#converter && field !== this.fieldAt(path.slice(0, -1));
  }
}

/** Makes a function that finds the binding whose value a path leads to, or into. */
export function bindingFinder(
  bindings: Iterable<FieldBinding>,
): (keys: readonly string[]) => FieldBinding | undefined {
  const byPath = new Map(Array.from(bindings, (binding) => [binding.path, binding]));
  return (keys) =>
    keys
      .map((_, last) => byPath.get(keys.slice(0, last + 1).join('.')))
      .find((found) => found?.fieldAt(keys));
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
