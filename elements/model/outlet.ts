import { css, html, type TemplateResult } from 'lit';
import type { RemoteNode } from '../../shared/client/remote-node.js';
import { Binding, type ConnectionStatus } from '../binding/binding.js';
import { ChildList } from '../binding/child-list.js';
import { PRESENTER, showStatus, SubscriberElement } from './subscriber.js';
import type { Presenter } from '../connection/subscription.js';

/**
 * Shows any component, with its whole tree, by making the element that it needs.
 *
 * @slot - That element, after any children that the page put here.
 */
export class OutletElement extends SubscriberElement {
  static readonly tag = 'lt-outlet';
  static override styles = css`
    :host(:not([hidden])) {
      display: block;
    }
  `;

  readonly #children = new ChildList(this, Binding);
  #shownStatus: ConnectionStatus | undefined;

  /** @internal */
  readonly [PRESENTER]: Presenter & { status: ConnectionStatus } = {
    status: 'local',
    bind: (node) => this.#show([node], node.status),
    unbind: (status) => this.#show([], status),
  };

  constructor() {
    super();
    this.#show([], 'local');
  }

  override render(): TemplateResult {
    return html`<slot></slot>`;
  }

  #show(nodes: RemoteNode[], status: ConnectionStatus): void {
    this[PRESENTER].status = status;
    this.#shownStatus = showStatus(this, this.#shownStatus);
    this.#children.show(nodes);
    this.#children.settle();
  }
}
