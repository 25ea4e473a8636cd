import { css, html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { layout } from '../../shared/parts/layout.js';
import { Connector } from '../model/connector.js';
import { frameStyles, renderCaption, renderMessages } from './frame.js';
import { groupStyles } from './group-styles.js';
import { spacingToCss } from './spacing.js';

/**
 * What the vertical and the horizontal layout share.
 *
 * @slot - The children, from the server or from the page.
 * @csspart caption
 * @csspart content
 * @csspart description
 * @csspart error
 * @cssprop --lt-spacing - The gap and the padding, where they are on and not given as lengths.
 * @ignore A base class, with no tag to list in the manifest.
 */
export class LayoutElement extends Connector(layout) {
  static override styles: CSSResultGroup = [
    frameStyles,
    groupStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
      }
      #content {
        display: flex;
        flex: auto;
        min-height: 0;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`${renderCaption(this)}
      <slot
        id="content"
        part="content"
        role=${this.caption ? 'group' : nothing}
        aria-labelledby=${this.caption ? 'caption' : nothing}
      ></slot>
      ${renderMessages(this)}`;
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    // Through the CSSOM, which a strict style-src allows.
    const { style } = this.renderRoot.querySelector('slot')!;
    style.gap = spacingToCss(this.spacing);
    style.padding = spacingToCss(this.padding);
    style.alignItems = this.align;
  }
}
