import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { label } from '../../shared/components/label.js';
import { Connector } from '../model/connector.js';
import { frameStyles, renderCaption, renderMessages } from '../parts/frame.js';

/**
 * Shows `text`, always as text, with its line breaks.
 *
 * @slot - The page's own content, shown while there is no `text`.
 * @csspart caption
 * @csspart text
 * @csspart description
 * @csspart error
 */
export class LabelElement extends Connector(label) {
  static override styles: CSSResultGroup = [
    frameStyles,
    css`
      :host {
        display: inline-block;
      }
      :host(:state(disabled)) {
        opacity: 0.6;
      }
      span {
        white-space: pre-line;
      }
    `,
  ];

  override render(): TemplateResult {
    const content = this.text === '' ? html`<slot></slot>` : html`<span part="text">${this.text}</span>`;
    return html`${renderCaption(this)}${content}${renderMessages(this)}`;
  }
}
