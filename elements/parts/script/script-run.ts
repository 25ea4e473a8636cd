import type { RemoteNode } from '../../../shared/client/remote-node.js';
import { LiitinError } from '../../../shared/values/error.js';
import type { Invocation, ScriptDefinition } from '../../../shared/parts/script-members.js';
import { page } from '../../page/page.js';
import { dispatchError } from '../../page/report.js';
import type { ConnectorApi, ConnectorId, InitFunction } from './api.js';
import { loadModule, loadScripts, loadStyle, locate } from './assets.js';
import { elementOf, idOf, parentIdOf, type Identified } from './connector-ids.js';
import { ResizeListeners } from './resize-listeners.js';
import { ScriptRpc } from './script-rpc.js';
import { ScriptState } from './script-state.js';
import { translateUri } from './translate-uri.js';

/** The element or the mixin that a script runs for. */
export interface ScriptHost {
  readonly connector: Identified;
  /** Where errors are dispatched. */
  readonly element: HTMLElement;
  send(invocation: Invocation): Promise<unknown>;
  /** Settles when init may run, as far as the host is concerned. */
  ready?(): Promise<unknown> | undefined;
  /** Called right before init. What it returns is called when the run ends or fails. */
  prepare?(init: InitFunction): () => void;
  /** The script has failed, or a failed one has been replaced. */
  statusChanged?(): void;
}

type Connector = ConnectorApi<object, unknown, unknown> & Record<string, unknown>;

/** One life of a connector script: from the loading of its files, through init, to `onUnregister`. */
export class ScriptRun {
  /** Resolves when init has run, has failed or never will. */
  readonly started: Promise<void>;
  failure: LiitinError | undefined;

  readonly #host: ScriptHost;
  readonly #subject: string;
  readonly #state = new ScriptState();
  readonly #resizes = new ResizeListeners();
  readonly #rpc: ScriptRpc;
  readonly #connector: Connector;
  #phase: 'loading' | 'initializing' | 'running' | 'ended' = 'loading';
  #undo: (() => void) | undefined;

  constructor(
    host: ScriptHost,
    readonly node: RemoteNode,
    readonly definition: ScriptDefinition,
  ) {
    const { init, module } = definition;
    this.#host = host;
    this.#subject = `Connector ${init ?? decodeURI(module!.url.split('/').at(-1)!)}`;
    this.#rpc = new ScriptRpc(this.#subject, (invocation) => host.send(invocation));
    this.#connector = this.#createConnector();
    const loading = this.#load();
    this.started = loading.then((found) => this.#start(found)).catch((error: Error) => this.#fail(error));
    for (const connection of page().connections.values()) connection.waitFor(loading.catch(() => {}));
  }

  /** The node's state may have changed. */
  update(): void {
    if (this.#phase === 'running' && this.#pull()) this.#hook('onStateChange');
  }

  /** Runs a call from the server. Those that came early wait for init, in their order. */
  async call(invocation: Invocation): Promise<unknown> {
    if (this.#phase !== 'running') await this.started;
    if (this.#phase !== 'running')
      throw (
        this.failure ??
        new LiitinError('refused', `${this.#subject} ${invocation[0]}: not run, as it has gone.`)
      );
    try {
      return this.#sendable(await this.#rpc.call(invocation, this.#connector));
    } catch (error) {
      throw error instanceof LiitinError ? error : this.#threw(invocation[0], error);
    }
  }

  end(): void {
    const initialized = this.#phase === 'running' || this.#phase === 'initializing';
    this.#phase = 'ended';
    if (initialized) this.#hook('onUnregister');
    this.#resizes.clear();
    this.#undo?.();
    this.#undo = undefined;
  }

  async #load(): Promise<InitFunction> {
    const { definition } = this;
    const { init, module, scripts, styles } = definition;
    const root = this.#host.element.getRootNode();
    // The document's copy is for fonts, and for the popups that widgets put into the body.
    const styled = (root instanceof ShadowRoot ? [document, root] : [document]).flatMap((target) =>
      styles.map((style) =>
        // A widget with no styles may still be of use.
        loadStyle(locate(definition, style), target).catch((error: Error) =>
          dispatchError(this.#dependencyFailed(error), this.#host.element),
        ),
      ),
    );
    await loadScripts(scripts.map((script) => locate(definition, script)));
    const found = module
      ? (await loadModule(locate(definition, module))).default
      : init!.split('.').reduce<unknown>((scope, name) => Object(scope)[name], window);
    if (typeof found !== 'function') {
      throw new Error(
        module
          ? "the module's default export is no function. Export the init function as that"
          : `there is no global function of that name. Assign window.${init} in one of its scripts`,
      );
    }
    await Promise.all([...styled, this.#host.ready?.()]);
    return found as InitFunction;
  }

  async #start(init: InitFunction): Promise<void> {
    if (this.#phase !== 'loading') return;
    this.#phase = 'initializing';
    this.#pull();
    try {
      this.#undo = this.#host.prepare?.(init);
      const result: unknown = Reflect.apply(init, this.#connector, [this.#connector]);
      if (result instanceof Promise) await result;
    } catch (cause) {
      throw new Error(`its init function threw (${cause}). Mend the script`, { cause });
    }
    if (this.#phase !== 'initializing') return;
    this.#phase = 'running';
    this.#pull();
    this.#hook('onStateChange');
  }

  #fail(error: Error): void {
    if (this.#phase === 'ended') return;
    // What init did not finish, onUnregister cannot be expected to undo.
    this.#phase = 'ended';
    this.end();
    this.failure = this.#dependencyFailed(error);
    this.#host.statusChanged?.();
    dispatchError(this.failure, this.#host.element);
  }

  #pull(): boolean {
    this.#rpc.offer(this.node.value('functions') as string[], this.#connector);
    return this.#state.pull(this.node);
  }

  #hook(name: 'onStateChange' | 'onUnregister'): void {
    try {
      this.#connector[name]?.();
    } catch (error) {
      dispatchError(this.#threw(name, error), this.#host.element);
    }
  }

  /** A function that was written to be called for its effect may return anything, such as a jQuery object. */
  #sendable(result: unknown): unknown {
    try {
      this.node.client.tree.encode(result, this.#subject);
      return result;
    } catch {
      return undefined;
    }
  }

  #dependencyFailed({ message, cause }: Error): LiitinError {
    return new LiitinError('dependency-failed', `${this.#subject}: ${message}.`, { cause });
  }

  #threw(name: string, cause: unknown): LiitinError {
    return new LiitinError('handler-failed', `${this.#subject}: ${name} threw (${cause}).`, { cause });
  }

  /** Closures, so that a script may pass them around with no `this`. */
  #createConnector(): Connector {
    const own = idOf(this.#host.connector);
    return {
      getState: () => this.#state.value as never,
      getElement: (id?: ConnectorId) => elementOf(id ?? own),
      getConnectorId: () => own,
      getParentId: (id) => parentIdOf(id ?? own),
      getRpcProxy: (name) => this.#rpc.proxy(name),
      registerRpc: (first: string | object, handlers?: object) =>
        typeof first === 'string' ? this.#rpc.register(first, handlers) : this.#rpc.register('', first),
      translateVaadinUri: (uri) => translateUri(uri, this.definition),
      addResizeListener: (element, listener) => {
        if (this.#phase !== 'ended') this.#resizes.add(element, listener);
      },
      removeResizeListener: (element, listener) => this.#resizes.remove(element, listener),
    };
  }
}
