import { javaScriptComponent } from '../../shared/components/javascript.js';
import type { CommonState } from '../../shared/contract/common-state.js';
import type { Schema } from '../../shared/contract/rpc.js';
import { Component } from '../model/component.js';
import { ConnectorScript } from '../parts/script.js';
import type { ScriptOptions } from '../parts/script-sources.js';

export type JavaScriptComponentOptions<State> = ScriptOptions<State> &
  Partial<CommonState> & { key?: string | number };

/**
 * A component whose browser side is a plain script.
 *
 * ```ts
 * const gauge = new JavaScriptComponent({
 *   init: 'initGauge',
 *   scripts: [new URL('./gauge.js', import.meta.url)],
 *   state: { level: 0 },
 * });
 * gauge.state.level = 7;
 * ```
 */
export class JavaScriptComponent<State extends object = Record<string, unknown>> extends Component(
  javaScriptComponent,
) {
  /** What the script reads by `getState()`. A change to it, at any depth, is sent. */
  declare state: State;

  readonly #script: ConnectorScript;

  constructor(options: JavaScriptComponentOptions<State>) {
    const { init, module, scripts, styles, files, state, ...common } = { ...options };
    super(common);
    this.#script = new ConnectorScript(this, { ...options }, 'JavaScriptComponent');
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
