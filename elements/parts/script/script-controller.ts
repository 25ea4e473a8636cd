import type { RemoteNode } from '../../../shared/client/remote-node.js';
import type { LiitinError } from '../../../shared/values/error.js';
import type { Invocation, ScriptDefinition } from '../../../shared/parts/script-members.js';
import { ScriptRun, type ScriptHost } from './script-run.js';

/** Keeps the script that the server names running for an element or a mixin, and none when it names none. */
export class ScriptController {
  readonly #host: ScriptHost;
  #run: ScriptRun | undefined;

  constructor(host: ScriptHost) {
    this.#host = host;
  }

  get started(): Promise<void> | undefined {
    return this.#run?.started;
  }

  get failure(): LiitinError | undefined {
    return this.#run?.failure;
  }

  /** Reads the node and not the host's properties, so that nothing in the page can name a script to run. */
  update(node: RemoteNode | undefined): void {
    const definition = node?.state.definition as ScriptDefinition | undefined;
    const run = this.#run;
    // By value: after a snapshot or a rebuild it is a new object, but the widget stays.
    if (run && run.node === node && JSON.stringify(run.definition) === JSON.stringify(definition))
      return run.update();
    run?.end();
    this.#run = node && definition ? new ScriptRun(this.#host, node, definition) : undefined;
  }

  call(invocation: Invocation, node: RemoteNode | undefined): Promise<unknown> | undefined {
    this.update(node);
    return this.#run?.call(invocation);
  }
}
