/** Runs a Standard Schema so that what its own code throws is seen, once, by the caller alone. */

import type { StandardSchemaV1 } from '@standard-schema/spec';
import { safeParse, type GenericSchema } from 'valibot';
import type { Schema } from '../../shared/contract/rpc.js';
import type { Report } from './errors.js';
import { hasMadePromise, withoutStrays } from './stray-promises.js';
import { weigh } from './weight.js';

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

/** In a value that has more than this, Valibot stops at the first issue. */
const MANY_VALUES = 5000;

/** So that their checks do not run twice each time. */
const asyncZods = new WeakSet<Zod>();

/**
 * What a schema says of a value: at once if it can, and else as a promise. An exception in a check passes through.
 *
 * @param report Gets the failure of an async check that the schema does not await.
 */
export function runSchema(
  schema: Schema,
  value: unknown,
  report: Report = console.error,
): Result | Promise<Result> {
  if (!isZod(schema)) {
    return withoutStrays(() => {
      const result = schema['~standard'].validate(value);
      return 'then' in result ? Promise.resolve(result) : result;
    }, report);
  }
  const result = asyncZods.has(schema) ? undefined : runZodNow(schema, value, report);
  if (result) return result;
  asyncZods.add(schema);
  return withoutStrays(() => schema.safeParseAsync(value), report).then(fromZod);
}

/** As {@link runSchema}, with nothing for a schema that is async. */
export function runSchemaNow(schema: Schema, value: unknown, report: Report): Result | undefined {
  // A page could else have it describe a fault in each of 100,000 items.
  if (schema['~standard'].vendor === 'valibot' && !(schema as GenericSchema).async && isLarge(value)) {
    const { issues, output } = withoutStrays(
      () => safeParse(schema as GenericSchema, value, { abortEarly: true }),
      report,
    );
    return issues ? ({ issues } as Result) : { value: output };
  }
  const result = isZod(schema) ? runZodNow(schema, value, report) : runSchema(schema, value, report);
  return result instanceof Promise ? undefined : result;
}

function isLarge(value: unknown): boolean {
  return typeof value === 'object' && weigh(value, MANY_VALUES).values > MANY_VALUES;
}

function isZod(schema: Schema): schema is Schema & Zod {
  return schema['~standard'].vendor === 'zod' && 'safeParseAsync' in schema;
}

function runZodNow(schema: Zod, value: unknown, report: Report): Result | undefined {
  let isAsync = false;
  const parse = (): ZodResult => {
    try {
      return schema.safeParse(value);
    } catch (error) {
      // An object of Zod 4 trips over the promise of an async transform.
      const hasTripped = error instanceof TypeError && hasMadePromise();
      isAsync = hasTripped || (error instanceof Error && MET_PROMISE.test(error.message));
      throw error;
    }
  };
  try {
    return fromZod(withoutStrays(parse, report));
  } catch (error) {
    if (isAsync) return undefined;
    throw error;
  }
}

function fromZod(result: ZodResult): Result {
  return result.success ? { value: result.data } : { issues: result.error.issues };
}
