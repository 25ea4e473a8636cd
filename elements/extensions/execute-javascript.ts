import { LiitinError } from '../../shared/values/error.js';
import { executeJavaScript } from '../../shared/extensions/execute-javascript.js';
import { Mixin } from '../model/mixin.js';
import { evaluateScript } from '../parts/script/evaluate.js';

type Compiled = (...args: unknown[]) => Promise<unknown>;

/** Runs what the server gives to `ui.executeJavaScript`. */
export class ExecuteJavaScriptMixin extends Mixin(executeJavaScript) {
  constructor() {
    super();
    this.registerRpc({ execute: ([source, args]) => execute(source, args) });
  }
}

async function execute(source: string, args: unknown[]): Promise<unknown> {
  const compiled = compile(source, args.length);
  try {
    const result = await compiled(...args);
    return typeof result === 'function' ? await result(...args) : result;
  } catch (cause) {
    throw new LiitinError('handler-failed', `ui.executeJavaScript: the source threw (${cause}).`, { cause });
  }
}

/** Reads the source as an expression if it is one, and otherwise as the body of a function. */
function compile(source: string, arity: number): Compiled {
  const parameters = Array.from({ length: arity }, (_, index) => `$${index}`);
  let cause: unknown;
  for (const body of [`return (${source.trimEnd().replace(/;$/, '')}\n)`, source]) {
    try {
      return evaluateScript(`(async function (${parameters}) {${body}\n})`) as Compiled;
    } catch (error) {
      cause = error;
      if (error instanceof SyntaxError) continue;
      throw new LiitinError(
        'refused',
        "ui.executeJavaScript: not run, as the page's Content Security Policy forbids it. Use a JavaScriptExtension, or allow 'unsafe-eval'.",
        { cause },
      );
    }
  }
  throw new LiitinError('invalid-argument', `ui.executeJavaScript: the source is no JavaScript (${cause}).`, {
    cause,
  });
}
