import { types } from 'node:util';
import type { AnyContract } from '../../shared/contract/contract.js';
import { UsageError } from '../base/errors.js';

export interface FieldChange<T> {
  value: T;
  previous: T;
  fromUser: boolean;
}

/** The detail of `validity`, which fires when a field's `inputError` has changed. */
export interface FieldValidity {
  fromUser: boolean;
}

/** What a `Binder` or a `CustomField` needs of a field. Any component with an editable `value` has it. */
export interface Field<T = unknown> {
  value: T;
  errorMessage: string;
  readOnly: boolean;
  /** Why what the user has entered is no value at all, if it is not. */
  readonly inputError?: string;
  on(event: 'change', listener: (event: { fromUser: boolean }) => unknown): () => void;
}

/** Listens to an event that only some fields have. */
export function onOptional(
  field: Field,
  event: 'blur' | 'validity',
  listener: (detail?: FieldValidity) => unknown,
): void {
  const has = event === 'validity' ? 'inputError' in field : event in (contractOf(field)?.events ?? {});
  if (has) field.on(event as 'change', listener);
}

export function focus(field: Field): void {
  // A field that has gone meanwhile needs no focus.
  (field as { client?: { focus?(): Promise<unknown> } }).client?.focus?.().catch(() => {});
}

/** What a field shows for a value that is `null` or missing. */
export function emptyValueOf(field: Field): unknown {
  const state = contractOf(field)?.state;
  return state && 'value' in state ? state.value : field.value;
}

/** A field's value as it is now. What is in a component's state is changed in place. */
export function snapshotOf({ value }: Field): unknown {
  return copyOfState(value);
}

function copyOfState(value: unknown): unknown {
  if (Array.isArray(value)) return Array.from(value, copyOfState);
  if (!types.isProxy(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, copyOfState(item)]));
}

/** Returns what a function of the application's gave, unless it is a promise, which would fail unheard. */
export function refuseAsync<T>(result: T, subject: string): T {
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new UsageError(`${subject} must not be async. Put an async check in the binder's schema.`);
}

function contractOf(field: Field): AnyContract | undefined {
  return (field.constructor as { contract?: AnyContract }).contract;
}
