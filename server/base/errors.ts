import { LiitinError } from '../../shared/values/error.js';
import type { Failure } from '../../shared/wire/protocol.js';

/** Takes an error that nobody awaits. */
export type Report = (error: unknown) => void;

/**
 * A mistake in the application's code, such as a cycle in the tree. Unlike a `LiitinError` that the
 * application throws, it is not meant for the user: it goes to `onError`, and its text stays here.
 */
export class UsageError extends LiitinError {
  constructor(message: string) {
    super('invalid-argument', message);
  }
}

/** Runs something from `shared/`, whose errors are here the application's mistakes. */
export function asUsage<T>(run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw error instanceof LiitinError ? new UsageError(error.message) : error;
  }
}

/** Whether an error's text may reach the browser. */
export function isDeliberate(error: unknown): error is LiitinError {
  return error instanceof LiitinError && !(error instanceof UsageError);
}

export function toFailure({ code, message, issues }: LiitinError): Failure {
  return issues ? [code, message, issues] : [code, message];
}

/** The start of a message that may quote its input, however large. */
export function excerpt(text: string, length = 200): string {
  // A copy, since a slice would keep all of the text in memory.
  return structuredClone(text.slice(0, length));
}

/** Shows a name from the browser in a message, cut short if it is long. */
export function quote(name: string): string {
  return JSON.stringify(name.length > 80 ? `${name.slice(0, 80)}…` : name);
}
