/** A UI, and what is in one. Each refers to the others, so they share a module. */

import type { ButtonVariant } from '../../shared/components/button.js';
import type { CommonState } from '../../shared/contract/common-state.js';
import type { ExtensionContract, ExtensionState } from '../../shared/contract/extension-contract.js';
import type { Output, Schema } from '../../shared/contract/rpc.js';
import type { NotifyOptions } from '../../shared/extensions/notify.js';
import type { ThemeChoice } from '../../shared/extensions/theme.js';
import type { StoredValue } from '../store/stored-value.js';
import type { CONTRACT, Exposable } from '../tree/brand.js';
import { HOST, type ComponentNode, type NodeHost } from '../tree/component-node.js';

/** Where any component is accepted. A wrapper may have given the common keys other types. */
export interface ComponentLike {
  readonly [CONTRACT]: { readonly state: Record<keyof CommonState, unknown> };
}

/** A component of which nothing more is known. */
export interface AnyComponent extends ComponentLike, CommonState {
  readonly tag: string;
  key: string | number | undefined;
  slot: string;
  readonly parent: AnyComponent | undefined;
  readonly extensions: AnyExtension[];
  readonly ui: Ui | undefined;
  readonly abortSignal: AbortSignal;
  on(event: 'attach' | 'detach', listener: () => unknown): () => void;
}

/** An extension of which nothing more is known. */
export interface AnyExtension extends ExtensionState {
  readonly [CONTRACT]: ExtensionContract;
  readonly parent: AnyComponent | Ui | undefined;
  readonly ui: Ui | undefined;
  readonly abortSignal: AbortSignal;
  on(event: 'attach' | 'detach', listener: () => unknown): () => void;
  remove(): unknown;
}

/** Makes the component for one element. `signal` aborts when that element goes. */
export type Factory<Params = undefined> = (
  params: Params,
  context: { signal: AbortSignal },
) => Exposable | PromiseLike<Exposable>;

export interface ConfirmOptions {
  /** A heading above the text. Default: the text is the heading. */
  caption?: string;
  /** The caption of the button that confirms. Default: the word `confirmOk`. */
  confirm?: string;
  /** The caption of the button that declines. Default: the word `confirmCancel`. */
  cancel?: string;
  /** That of the button that confirms. Default: `primary`. */
  variant?: ButtonVariant;
}

/** The built-ins behind a UI's methods. They stand on this layer, and are handed in from above. @internal */
export interface UiServices {
  notify(ui: Ui, text: string, options?: NotifyOptions): () => void;
  confirm(ui: Ui, text: string, options?: ConfirmOptions): Promise<boolean>;
  execute(ui: Ui, source: string, args: unknown[]): Promise<unknown>;
  theme(ui: Ui, choice: ThemeChoice): { theme: ThemeChoice; remove(): unknown };
}

/** The inner half of a UI. @internal */
export interface UiHost extends NodeHost {
  readonly user: unknown;
  readonly abortSignal: AbortSignal;
  /** Stands for the UI in the tree, as the target of its extensions. */
  readonly root: ComponentNode;
  readonly exposures: { expose(name: string, first: unknown, second: unknown): unknown };
  readonly values: { load<T>(name: string, initial: T): Promise<StoredValue<T>> };
  readonly inbox: { admitUi(): () => void };
  readonly services: UiServices;
  close(): void;
}

/** The server's side of one open page. */
export class Ui<User = unknown> {
  readonly #host: UiHost;
  #theme: ReturnType<UiServices['theme']> | undefined;

  /** @internal */
  constructor(host: UiHost) {
    this.#host = host;
  }

  /** @internal */
  get [HOST](): UiHost {
    return this.#host;
  }

  /** What `authenticate` returned for the page's latest link. */
  get user(): User {
    return this.#host.user as User;
  }

  /** Aborts when the UI ends: the place to stop its timers and subscriptions. */
  get abortSignal(): AbortSignal {
    return this.#host.abortSignal;
  }

  /** The whole page's theme: `'birch'`, or `{ name: 'aurora', scheme: 'dark', accent: 'teal' }`, or one of your own. */
  get theme(): ThemeChoice | undefined {
    return this.#theme?.theme;
  }

  set theme(choice: ThemeChoice | undefined) {
    if (choice === undefined) this.#theme = void this.#theme?.remove();
    else if (this.#theme) this.#theme.theme = choice;
    else this.#theme = this.#host.services.theme(this, choice);
  }

  /** The extensions that it has now, in a new array. */
  get extensions(): AnyExtension[] {
    return this.#host.root.extensions.map(({ component }) => component as AnyExtension);
  }

  /** Lets elements show `component` by `connect="name"`, and attaches it. */
  expose<T extends Exposable>(name: string, component: T): T;
  /** Gives each element with `connect="name"` a component of its own, detached when the element goes. */
  expose(name: string, factory: Factory): void;
  /** The same, made from the element's `params`, which must pass the schema. */
  expose<S extends Schema>(name: string, params: S, factory: Factory<Output<S>>): void;
  expose(name: string, first: unknown, factory?: unknown): unknown {
    return this.#host.exposures.expose(name, first, factory);
  }

  /**
   * A value of this tab and this user, which survives a reload and a lost UI. Resolves when it is loaded.
   *
   * @param initial What it is until something is stored.
   */
  persistent<T>(name: string, initial: T): Promise<StoredValue<T>> {
    return this.#host.values.load(name, initial);
  }

  /**
   * Runs an expression or the body of a function in the page, and gives its result. The arguments travel
   * as data, and are `$0`, `$1` and so on. A last resort: the page's policy must allow `'unsafe-eval'`.
   */
  executeJavaScript(source: string, ...args: unknown[]): Promise<unknown> {
    return this.#host.services.execute(this, source, args);
  }

  /** Shows a short message over the page, and returns a function that takes it away. */
  notify(text: string, options?: NotifyOptions): () => void {
    return this.#host.services.notify(this, text, options);
  }

  /**
   * Asks in a modal dialog. It gives `false` if the user declines or closes that, and if the UI ends first.
   * A handler that awaits this is not busy meanwhile.
   */
  confirm(text: string, options?: ConfirmOptions): Promise<boolean> {
    return this.#host.services.confirm(this, text, options);
  }

  /** Ends the UI, as for a logout. Its page is told so, and does not reconnect by itself. */
  close(): void {
    this.#host.close();
  }
}
