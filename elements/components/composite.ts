import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { composite } from '../../shared/components/composite.js';
import { Connector } from '../model/connector.js';
import { frameStyles, renderCaption, renderMessages } from '../parts/frame.js';

/**
 * Holds the tree that a server-side `Composite` is made of.
 *
 * @slot - Its content.
 * @csspart caption
 * @csspart description
 * @csspart error
 */
export class CompositeElement extends Connector(composite) {
  static override styles: CSSResultGroup = [
    frameStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
      }
      ::slotted(*) {
        flex: auto;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`${renderCaption(this)}<slot></slot>${renderMessages(this)}`;
  }
}
