/** Runs a Standard Schema so that what its own code throws is seen, once, by the caller alone. */

import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Schema } from '../../shared/contract/rpc.js';
import { promisesMade, withoutStrays } from './stray-promises.js';

type Result = StandardSchemaV1.Result<unknown>;
type ZodResult = { success: true; data: unknown } | { success: false; error: StandardSchemaV1.FailureResult };

/**
 * Zod's Standard Schema entry takes any exception as a sign that the schema is async, and runs it again.
 * These two, of Zod 3, 4 and Mini alike, keep the cases apart.
 */
interface Zod {
  safeParse(value: unknown): ZodResult;
  safeParseAsync(value: unknown): Promise<ZodResult>;
}

/** What each version of Zod throws when a synchronous run meets a promise. */
const MET_PROMISE = /during synchronous parse|^Synchronous parse encountered promise/;

/** So that their checks do not run twice each time. */
const asyncZods = new WeakSet<Zod>();

/** What a schema says of a value: at once if it can, and else as a promise. An exception in a check passes through. */
export function runSchema(schema: Schema, value: unknown): Result | Promise<Result> {
  if (!isZod(schema)) {
    const result = schema['~standard'].validate(value);
    return 'then' in result ? Promise.resolve(result) : result;
  }
  const result = asyncZods.has(schema) ? undefined : runZodNow(schema, value);
  if (result) return result;
  asyncZods.add(schema);
  return withoutStrays(() => schema.safeParseAsync(value)).then(fromZod);
}

/** As {@link runSchema}, with nothing for a schema that is async. */
export function runSchemaNow(schema: Schema, value: unknown): Result | undefined {
  if (isZod(schema)) return runZodNow(schema, value);
  const result = runSchema(schema, value);
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  return undefined;
}

function isZod(schema: Schema): schema is Schema & Zod {
  return schema['~standard'].vendor === 'zod' && 'safeParseAsync' in schema;
}

function runZodNow(schema: Zod, value: unknown): Result | undefined {
  const before = promisesMade();
  try {
    return fromZod(withoutStrays(() => schema.safeParse(value)));
  } catch (error) {
    if (error instanceof Error && MET_PROMISE.test(error.message)) return undefined;
    // An object of Zod 4 trips over the promise of an async transform.
    if (error instanceof TypeError && promisesMade() > before) return undefined;
    throw error;
  }
}

function fromZod(result: ZodResult): Result {
  return result.success ? { value: result.data } : { issues: result.error.issues };
}
