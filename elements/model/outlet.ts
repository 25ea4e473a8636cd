import { css, html, type TemplateResult } from 'lit';
import type { RemoteNode } from '../../shared/client/remote-node.js';
import type { Scope } from '../binding/bindable.js';
import { Binding, type ConnectionStatus } from '../binding/binding.js';
import type { ChildList } from '../binding/child-list.js';
import { childListOf } from '../binding/load-child-list.js';
import { PRESENTER, showStatus, SubscriberElement } from './subscriber.js';
import type { Presenter } from '../connection/subscription.js';
import { page } from '../page/page.js';
import { followWords, word } from '../page/words.js';

declare module '../page/words.js' {
  interface WordTable {
    outletLoading: string;
    outletFailed: string;
  }
}

/**
 * Shows any component, with its whole tree, by making the element that it needs. When `connect` or `params`
 * changes, the old tree stays, inert, until the new one is there.
 *
 * @slot - That element, after any children that the page put here.
 * @slot loading - Shown while it waits for its component, and has no earlier one to show.
 * @slot failed - Shown if it cannot get its component.
 */
export class OutletElement extends SubscriberElement {
  static readonly tag = 'lt-outlet';
  static override styles = css`
    :host(:not([hidden])) {
      display: block;
    }
    /* Most waits are too short to mention. */
    span {
      animation: wait 0.5s steps(1);
    }
    @keyframes wait {
      from {
        opacity: 0;
      }
    }
  `;

  readonly #scope: Scope = new Map();
  #children: ChildList | undefined;
  #node: RemoteNode | undefined;
  #shownStatus: ConnectionStatus | undefined;
  /** The element of the component that is shown, or that was. */
  #root: HTMLElement | undefined;

  /** @internal */
  readonly [PRESENTER]: Presenter & { status: ConnectionStatus } = {
    status: 'local',
    bind: (node) => this.#show(node.status, node),
    unbind: (status) => this.#show(status),
  };

  constructor() {
    super();
    this.#show('local');
    followWords(this);
  }

  override render(): TemplateResult {
    const status = this.#root ? 'local' : this.connectionStatus;
    const notice =
      status === 'failed'
        ? html`<div role="alert">
            <slot name="failed">${word(this, 'outletFailed', 'This could not be loaded.')}</slot>
          </div>`
        : status === 'local'
          ? ''
          : html`<slot name="loading"><span>${word(this, 'outletLoading', 'Loading…')}</span></slot>`;
    return html`<slot></slot>${notice}`;
  }

  #show(status: ConnectionStatus, node?: RemoteNode): void {
    this[PRESENTER].status = status;
    this.#shownStatus = showStatus(this, this.#shownStatus);
    this.#node = node;
    if (!this.#children && this.connect) {
      // Nearly every tree has a layout, whose code can come while the link opens.
      page()
        .load?.('lt-vertical-layout')
        ?.catch(() => {});
      this.#children = childListOf(this, Binding, this.#scope, () =>
        this.#show(this.connectionStatus, this.#node),
      );
    }
    const children = this.#children;
    if (!children) return;
    const old = this.#root;
    const settle = (): void => children.settle();
    if (!node && status !== 'failed' && this.connect && this.isConnected) {
      if (old) old.inert = true;
      return;
    }
    settle();
    children.show(node ? [node] : []);
    const root = (this.#root = this.#scope.get(node!));
    this.requestUpdate();
    // A tag whose code has yet to load shows nothing, so the old tree stays for that too.
    const loading = old && root?.matches(':not(:defined)') && page().load?.(root.localName);
    if (loading) void loading.then(settle, settle);
    else settle();
    // It may be part of the new tree.
    if (old && (!loading || root!.contains(old))) old.inert = false;
  }
}
