/** The types of what a connector script is given. */

import type { ComponentRef } from '../../../shared/contract/contract.js';

/** A connector's id, or a component that came in state or as an argument. */
export type ConnectorId = string | ComponentRef;

/** The common state, under Vaadin's names. These are not enumerable, and yield to the script's own keys. */
export interface SharedState {
  caption: string;
  description: string;
  errorMessage: string;
  enabled: boolean;
  readOnly: boolean;
  width: string;
  height: string;
  id: string;
  styles: string[];
}

export type ResizeListener = (event: { element: Element }) => void;

/** The browser's view of the server's functions: the same arguments, and a promise of the result. */
export type ServerFunctions<Functions> = {
  [K in keyof Functions]: Functions[K] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** What every connector has. `Own` is what `getElement()` gives. */
export interface ConnectorApi<State, Functions, Own> {
  /** The server's state. It is always the same object, and changing it changes nothing on the server. */
  getState(): State & Omit<SharedState, keyof State>;
  /** A component's own element. An extension has none. */
  getElement(): Own;
  /** Another connector's element, or `null` if it has none. */
  getElement(id: ConnectorId): HTMLElement | null;
  /** An id that is unique in the page. */
  getConnectorId(): string;
  /** The id of a component's container or an extension's target, or `''` at the root. */
  getParentId(id?: ConnectorId): string;
  /** The server's functions: those with plain names, and those added as `name.method`. */
  getRpcProxy(name?: string): ServerFunctions<Functions>;
  /** Lets `callFunction('method')` reach an object's methods. */
  registerRpc(handlers: object): void;
  /** The same; and `callFunction('name.method')` passes over objects that have another name. */
  registerRpc(name: string, handlers: object): void;
  /** Turns an `app:`, `context:`, `published:`, `theme:` or `vaadin:` URI into a URL. Leaves any other as it is. */
  translateVaadinUri(uri: string): string;
  /** Calls `listener` when the element has got its first size or another, until the connector goes. */
  addResizeListener(element: Element, listener: ResizeListener): void;
  removeResizeListener(element: Element, listener: ResizeListener): void;
  /** Called once after init, and once for each update, before that update's calls. */
  onStateChange?: () => void;
  /** Called when the connector goes: the place to destroy the widget. */
  onUnregister?: () => void;
}

/**
 * The `this` of a JavaScript component's init function.
 *
 * ```ts
 * export default function (this: JavaScriptConnector<{ text: string }, { clicked(x: number): void }>) {
 *   this.getElement().onclick = (event) => this.clicked(event.clientX);
 *   this.onStateChange = () => (this.getElement().textContent = this.getState().text);
 * }
 * ```
 */
export type JavaScriptConnector<
  State = Record<string, unknown>,
  Functions = Record<never, never>,
  Own = HTMLElement,
> = ConnectorApi<State, Functions, Own> & ServerFunctions<Functions> & Record<string, unknown>;

/** The `this` of a JavaScript extension's init function. Its target is `getElement(getParentId())`. */
export type JavaScriptExtensionConnector<
  State = Record<string, unknown>,
  Functions = Record<never, never>,
> = JavaScriptConnector<State, Functions, null>;

/** An init function. It gets the connector as its argument too, and calls wait for a promise that it returns. */
export interface InitFunction<Connector = JavaScriptConnector> {
  (this: Connector, connector: Connector): unknown;
  /** The tag of a component's element. Default: `div`. */
  tag?: string;
}
