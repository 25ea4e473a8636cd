import { parseArgs, type ParseArgsConfig } from 'node:util';
import { LiitinError } from '../../shared/values/error.js';

/** One of the commands of `liitin`. To add one, list it in main.ts. */
export interface Command {
  name: string;
  /** Its line in `liitin --help`. */
  summary: string;
  /** What `liitin <name> --help` prints. */
  help: string;
  /** A `LiitinError` is printed with no stack trace, and the exit code is 1. */
  run(args: string[]): void | Promise<void>;
}

/** A mistake on the command line. The help follows it, and the exit code is 2. */
export class ArgumentError extends LiitinError {
  constructor(message: string) {
    super('invalid-argument', message);
  }
}

/** Splits a command's arguments into `values` and `positionals`, and refuses an unknown option. */
export function parseArguments<const Options extends ParseArgsConfig['options']>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // Node.js goes on to explain `--`, which is seldom what was meant.
    throw new ArgumentError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}
