import { isDeepStrictEqual } from 'node:util';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Schema } from '../../shared/contract/rpc.js';
import { runSchema } from '../base/schemas.js';
import { Empties } from './empties.js';
import type { Field } from './field.js';
import { bindingFinder, type FieldBinding } from './field-binding.js';
import { getAt, keysOf, withChanges, type Change } from './paths.js';

type Result = StandardSchemaV1.Result<unknown>;

/** What one validation found. */
export interface Verdict {
  /** Each invalid field's first error, with the binding that it belongs to. */
  errors: Map<Field, [message: string, binding: FieldBinding]>;
  formErrors: string[];
  changes: Change[];
}

/**
 * Validates the model as it would be with what the fields have. It is synchronous if the schema is.
 *
 * @param refused What to say of text that the server has refused without saying why.
 */
export function validate(
  schema: Schema,
  model: object,
  bindings: readonly FieldBinding[],
  refused: string,
  report: (error: unknown) => void,
): Verdict | Promise<Verdict> {
  const verdict: Verdict = { errors: new Map(), formErrors: [], changes: [] };
  /** Those with no value to offer. The schema sees their old one, and what it says of that is beside the point. */
  const unread = new Set<FieldBinding>();
  const changed = new Map<FieldBinding, unknown>();
  for (const binding of bindings) {
    for (const { field, issue, mendable } of binding.refusals)
      if (mendable) verdict.errors.set(field, [issue ?? refused, binding]);
    const reading = binding.read();
    if (reading.fault) verdict.errors.set(reading.fault.field, [reading.fault.message, binding]);
    if (!('value' in reading)) unread.add(binding);
    // What the user has not changed stays exactly as it is, `undefined` included.
    else if (binding.isChanged) changed.set(binding, reading.value);
  }

  const empties = new Empties(changed);
  const tried: [changes: Change[], result: Result][] = [];
  const run = (): Verdict | Promise<Verdict> => {
    const { changes } = empties;
    const conclude = (result: Result): Verdict | Promise<Verdict> => {
      tried.push([changes, result]);
      return empties.advance(result) ? run() : judge({ ...verdict, changes }, result, bindings, unread);
    };
    const known = tried.find(([earlier]) => isDeepStrictEqual(earlier, changes))?.[1];
    const result = known ?? runSchema(schema, withChanges(model, changes), report);
    return result instanceof Promise ? result.then(conclude) : conclude(result);
  };
  return run();
}

function judge(
  verdict: Verdict,
  result: Result,
  bindings: readonly FieldBinding[],
  unread: Set<FieldBinding>,
): Verdict {
  const bindingAt = bindingFinder(bindings);
  for (const issue of result.issues ?? []) {
    const keys = keysOf(issue);
    const binding = bindingAt(keys);
    const field = binding?.fieldAt(keys);
    if (!binding || !field) verdict.formErrors.push(issue.message);
    else if (!verdict.errors.has(field) && !unread.has(binding))
      verdict.errors.set(field, [issue.message, binding]);
  }
  if (result.issues) return verdict;
  for (const change of verdict.changes) {
    // The schema may tidy a value, as by trimming it, but not give the model another type.
    const output = getAt(result.value, change[0]);
    if (typeof output === typeof change[1] && typeof output !== 'object') change[1] = output;
  }
  return verdict;
}
