import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Schema } from '../../shared/contract/rpc.js';
import type { Field } from './field.js';
import type { FieldBinding } from './field-binding.js';
import { getAt, withAt } from './paths.js';

type Result = StandardSchemaV1.Result<unknown>;

/** What one validation found. */
export interface Verdict {
  /** Each invalid field's first error, with the binding that it belongs to. */
  errors: Map<Field, [message: string, binding: FieldBinding]>;
  formErrors: string[];
  changes: [keys: readonly string[], value: unknown][];
}

/** Validates the model as it would be with what the fields have. It is synchronous if the schema is. */
export function validate(
  schema: Schema,
  model: object,
  bindings: readonly FieldBinding[],
): Verdict | Promise<Verdict> {
  const verdict: Verdict = { errors: new Map(), formErrors: [], changes: [] };
  /** Those with no value to offer. The schema sees their old one, and what it says of that is beside the point. */
  const unread = new Set<FieldBinding>();
  for (const binding of bindings) {
    const reading = binding.read();
    if (reading.fault) verdict.errors.set(reading.fault.field, [reading.fault.message, binding]);
    if (!('value' in reading)) unread.add(binding);
    // What the user has not changed stays exactly as it is, `undefined` included.
    else if (binding.isChanged) verdict.changes.push([binding.keys, reading.value]);
  }

  const run = (then: (result: Result) => Verdict | Promise<Verdict>): Verdict | Promise<Verdict> => {
    const candidate = verdict.changes.reduce<unknown>(
      (root, [keys, value]) => withAt(root, keys, value),
      model,
    );
    const result = schema['~standard'].validate(candidate);
    return 'then' in result ? Promise.resolve(result).then(then) : then(result);
  };
  const conclude = (result: Result): Verdict => judge(verdict, result, bindings, unread);
  return run((result) => {
    // An emptied field has null, where an optional property wants undefined. Only the schema knows which it is.
    const paths = result.issues?.map((issue) => keysOf(issue).join('.'));
    const refused = verdict.changes.filter(
      ([keys, value]) => value === null && paths?.includes(keys.join('.')),
    );
    for (const change of refused) change[1] = undefined;
    return refused.length ? run(conclude) : conclude(result);
  });
}

function judge(
  verdict: Verdict,
  result: Result,
  bindings: readonly FieldBinding[],
  unread: Set<FieldBinding>,
): Verdict {
  for (const issue of result.issues ?? []) {
    const keys = keysOf(issue);
    const binding = bindings.find((each) => each.fieldAt(keys));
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

function keysOf({ path = [] }: StandardSchemaV1.Issue): string[] {
  return path.map((step) => String(typeof step === 'object' ? step.key : step));
}
