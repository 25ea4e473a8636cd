import type { RemoteNode } from '../../../shared/client/remote-node.js';
import type { Invocation, ScriptDefinition } from '../../../shared/parts/script-members.js';
import { claim, discard } from '../../dom/ledger.js';
import { bindingOf } from '../../binding/bindable.js';
import { widgets } from './connector-ids.js';
import { ScriptRun, type ScriptHost } from './script-run.js';

/** An element or a mixin whose contract has `scriptMembers`. */
type Scripted = (HTMLElement | { readonly ownerElement: HTMLElement }) & {
  readonly server: { invoke(invocation: Invocation): Promise<unknown> };
  registerRpc(handlers: { invoke(invocation: Invocation): unknown }): void;
};

/** Each element's own, which the scripts of its mixins wait for. */
const controllers = new WeakMap<HTMLElement, ScriptController>();

/**
 * Keeps the script that the server names running for an element or a mixin, and none when it names none.
 * An element's script gets a child of that element to draw in.
 */
export class ScriptController {
  readonly #host: ScriptHost;
  #run: ScriptRun | undefined;

  constructor(connector: Scripted) {
    this.#host = {
      connector,
      send: (invocation) => connector.server.invoke(invocation),
      ...('nodeType' in connector ? this.#forElement(connector) : this.#forMixin(connector.ownerElement)),
    };
    connector.registerRpc({
      invoke: (invocation) => {
        this.#follow(this.#node);
        return this.#run?.call(invocation);
      },
    });
  }

  /** Whether the script did not load, or its init function threw. */
  get failed(): boolean {
    return Boolean(this.#run?.failure && this.#node);
  }

  /** Call it from `updated`. It starts, updates or ends the script, as the server's state says. */
  update(): void {
    const { failed } = this;
    this.#follow(this.#node);
    if (failed && !this.failed && this.#node) this.#host.statusChanged?.();
  }

  /** Ends the script. Call it from a mixin's `disconnectedCallback`. */
  stop(): void {
    this.#follow(undefined);
  }

  /** The node is read, and not the host's properties, so that nothing in the page can name a script to run. */
  get #node(): RemoteNode | undefined {
    return bindingOf(this.#host.connector)?.node;
  }

  #follow(node: RemoteNode | undefined): void {
    const definition = node?.state.definition as ScriptDefinition | undefined;
    const run = this.#run;
    // By value: after a snapshot or a rebuild it is a new object, but the widget stays.
    if (run && run.node === node && JSON.stringify(run.definition) === JSON.stringify(definition))
      return run.update();
    run?.end();
    this.#run = node && definition ? new ScriptRun(this.#host, node, definition) : undefined;
  }

  #forElement(element: HTMLElement): Pick<ScriptHost, 'element' | 'prepare' | 'statusChanged'> {
    controllers.set(element, this);
    return {
      element,
      prepare({ tag = 'div' }) {
        const widget = element.appendChild(document.createElement(tag));
        claim(widget, () => element.append(widget));
        widgets.set(element, widget);
        return () => {
          widgets.delete(element);
          discard(widget);
        };
      },
      statusChanged: () => bindingOf(element)?.update(),
    };
  }

  #forMixin(element: HTMLElement): Pick<ScriptHost, 'element' | 'ready'> {
    return {
      element,
      ready() {
        // A JavaScript component has no element to extend until its own script has started.
        const owner = controllers.get(element);
        return owner && owner.#run?.started;
      },
    };
  }
}
