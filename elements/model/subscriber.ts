import { LitElement, type PropertyDeclarations } from 'lit';
import type { ConnectionStatus } from '../binding/binding.js';
import { guardRender, watchRoot } from '../binding/render-guard.js';
import { mixins } from '../binding/mixin-registry.js';
import { paramsConverter, Subscription, type Presenter } from '../connection/subscription.js';

/** @internal */
export const PRESENTER: unique symbol = Symbol();

/**
 * An element that can subscribe to an exposed name: a connector, or the outlet.
 *
 * @fires lt-error - A failure that no caller awaits. It is logged and shown to the user, unless a listener prevents that.
 * @cssstate local - It has no `connect`, and no server-side parent.
 * @cssstate connecting - It waits for its component.
 * @cssstate live - It has its component.
 * @cssstate offline - The link is down. Input is kept, and calls wait.
 * @cssstate failed - Its subscription or the connection was refused or closed.
 */
export abstract class SubscriberElement extends LitElement {
  static override properties: PropertyDeclarations = {
    connect: {},
    params: { converter: paramsConverter },
    connectionStatus: { state: true, noAccessor: true },
  };

  /** The exposed name to show, or `connection:name`. With none, this is an ordinary element. */
  declare connect: string | undefined;
  /** For the name's factory: JSON in the attribute; any value that can travel, or an object's JSON, in the property. */
  declare params: unknown;

  /** @internal */
  abstract readonly [PRESENTER]: Presenter & { readonly status: ConnectionStatus };

  #internals: ElementInternals | undefined;
  #subscription: Subscription | undefined;

  /** Also a custom state, for CSS: `lt-label:state(offline)`. */
  get connectionStatus(): ConnectionStatus {
    return this[PRESENTER].status;
  }

  /** The platform allows one call, and Liitin needs the internals for custom states. This allows more. */
  override attachInternals(): ElementInternals {
    return (this.#internals ??= super.attachInternals());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.renderRoot instanceof ShadowRoot) mixins().watcher.add(this.renderRoot);
    watchRoot(this.renderRoot);
    this.#refresh();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.renderRoot instanceof ShadowRoot) mixins().watcher.delete(this.renderRoot);
    this.#subscription?.leave();
  }

  override requestUpdate(...args: Parameters<LitElement['requestUpdate']>): void {
    super.requestUpdate(...args);
    // Lit's constructor calls this with no name, before the private members exist.
    if (args[0] === 'connect' || args[0] === 'params') this.#refresh();
  }

  protected override performUpdate(): void {
    if (this.isUpdatePending) guardRender(this.renderRoot, () => super.performUpdate(), this.hasUpdated);
  }

  #refresh(): void {
    // While the tag is being upgraded, Lit has yet to give it the properties that were set before.
    if (!this.renderRoot) return;
    if (this.connect) this.#subscription ??= new Subscription(this, this, this[PRESENTER]);
    this.#subscription?.refresh();
  }
}

/** Shows a change of `connectionStatus` to Lit and to CSS. */
export function showStatus(
  element: SubscriberElement,
  previous: ConnectionStatus | undefined,
): ConnectionStatus {
  const status = element.connectionStatus;
  if (status !== previous) {
    const { states } = element.attachInternals();
    states.delete(previous!);
    states.add(status);
    element.requestUpdate('connectionStatus', previous);
  }
  return status;
}
