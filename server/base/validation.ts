import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { AnyContract } from '../../shared/contract/contract.js';
import type { Method, Schema } from '../../shared/contract/rpc.js';
import { LiitinError } from '../../shared/values/error.js';
import { excerpt, UsageError, type Report } from './errors.js';
import { runSchemaNow } from './schemas.js';

/** An error lists this many issues at most. */
const MAX_ISSUES = 10;

export function isSchema(value: unknown): value is Schema {
  return typeof (value as Partial<Schema> | undefined)?.['~standard']?.validate === 'function';
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

export function schemasOf(method: Method): { input: Schema; output?: Schema } {
  return isSchema(method) ? { input: method } : method;
}

/**
 * Returns the schema's output, or throws `invalid-argument` with what the schema found wrong.
 *
 * @param report Gets the failure of an async check that the schema does not await.
 */
export function validate(
  schema: Schema,
  value: unknown,
  subject: string,
  report: Report = console.error,
): unknown {
  const result = runSchemaNow(schema, value, report);
  if (!result) {
    throw new LiitinError(
      'invalid-argument',
      `${subject}: its schema is async, but calls, events, edits and params must validate synchronously. Move the async check into the handler.`,
    );
  }
  if (!result.issues) return result.value;
  const found = result.issues.slice(0, MAX_ISSUES);
  throw new LiitinError(
    'invalid-argument',
    `${subject}: ${found.map(describe).join('; ')}. Pass a value that fits the schema.`,
    {
      issues: found.map(({ message }) => excerpt(message)),
    },
  );
}

function describe({ path, message }: StandardSchemaV1.Issue): string {
  const keys = path?.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');
  return excerpt(keys ? `${keys}: ${message}` : message);
}

/** Finds what a JavaScript author can get wrong and the types would have caught. */
export function checkContract(contract: AnyContract): void {
  if (!Array.isArray(contract?.members)) {
    throw new UsageError('A component needs a contract. Make one with componentContract({ tag, state }).');
  }
  for (const section of ['serverRpc', 'clientRpc', 'editable', 'events'] as const) {
    for (const [name, member] of Object.entries<Method>(contract[section])) {
      const { input, output = input } = (section.endsWith('Rpc') && member && schemasOf(member)) || {
        input: member,
      };
      if (isSchema(input) && isSchema(output)) continue;
      throw new UsageError(
        `Contract "${contract.tag}": ${section}.${name} is no Standard Schema. Use Valibot, Zod or their like.`,
      );
    }
  }
  for (const name of ['attach', 'detach', ...(Object.keys(contract.editable).length ? ['change'] : [])]) {
    if (!(name in contract.events)) continue;
    throw new UsageError(
      `Contract "${contract.tag}": the component fires "${name}" itself. Give this event another name.`,
    );
  }
}

/** A misspelt option must not pass for one that was left out. */
export function refuseUnknown(
  given: object,
  known: string[],
  what: string,
  refuse: (problem: string) => never,
): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown) refuse(`"${unknown}" is not ${what}. Use ${known.join(', ')}`);
}
