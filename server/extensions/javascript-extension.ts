import type { Schema } from '../../shared/contract/rpc.js';
import { javaScriptExtension } from '../../shared/extensions/javascript-extension.js';
import { Extension } from '../model/extension.js';
import { ConnectorScript } from '../parts/script.js';
import type { ScriptOptions } from '../parts/script-sources.js';

export type JavaScriptExtensionOptions<State> = ScriptOptions<State> & {
  disabled?: boolean;
  key?: string | number;
};

/**
 * An extension of any component or of a UI, whose browser side is a plain script.
 *
 * ```ts
 * new JavaScriptExtension({ module: new URL('./glow.js', import.meta.url), state: { color: 'gold' } }).extend(button);
 * ```
 */
export class JavaScriptExtension<State extends object = Record<string, unknown>> extends Extension(
  javaScriptExtension,
) {
  /** What the script reads by `getState()`. A change to it, at any depth, is sent. */
  declare state: State;

  readonly #script: ConnectorScript;

  constructor(options: JavaScriptExtensionOptions<State>) {
    const { init, module, scripts, styles, files, state, ...common } = { ...options };
    super(common);
    this.#script = new ConnectorScript(this, { ...options }, 'JavaScriptExtension');
  }

  /**
   * Gives the script a function, on its `this` and on its RPC proxy. What the handler returns goes
   * back to the script. With no schema, the arguments are whatever the browser sent.
   */
  addFunction(name: string, handler: (...args: unknown[]) => unknown): void;
  /** The same, with the arguments checked by the schema of a tuple. */
  addFunction<Args extends readonly unknown[]>(
    name: string,
    schema: Schema<unknown, Args>,
    handler: (...args: Args) => unknown,
  ): void;
  addFunction(name: string, ...rest: unknown[]): void {
    this.#script.addFunction(name, ...rest);
  }

  /** Calls a member of the script's `this`, or of an object that it has registered, once init has run. */
  callFunction(name: string, ...args: unknown[]): Promise<unknown> {
    return this.client.invoke([name, args]);
  }
}
