import { css, html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { formLayout } from '../../shared/components/form-layout.js';
import { Connector } from '../model/connector.js';
import { errorColor, radius } from '../themes/tokens.js';
import { frameStyles, renderCaption, renderMessages } from '../parts/frame.js';
import { groupStyles } from '../parts/group-styles.js';
import { spacingToCss } from '../parts/spacing.js';

/**
 * Lays fields out in as many columns as fit. Its `errorMessage` is for the form as a whole.
 *
 * @slot - The fields. One with the class `lt-full-row` has a row to itself.
 * @csspart caption
 * @csspart content
 * @csspart description
 * @csspart error
 */
export class FormLayoutElement extends Connector(formLayout) {
  static override styles: CSSResultGroup = [
    frameStyles,
    groupStyles,
    css`
      :host {
        display: block;
      }
      #content {
        --share: calc((100% + var(--gap)) / var(--columns) - var(--gap) - 0.1px);
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(100%, max(var(--least), var(--share))), 1fr));
        gap: var(--gap);
        align-items: start;
      }
      ::slotted(*) {
        width: auto;
        min-width: 0;
      }
      ::slotted(.lt-full-row) {
        grid-column: 1 / -1;
      }
      #error:not(:empty) {
        margin-block-start: 1em;
        padding: 0.6em 0.9em;
        border: 1px solid;
        border-radius: ${radius};
        background: color-mix(in srgb, ${errorColor} 6%, transparent);
        font-size: 0.875em;
      }
    `,
  ];

  override render(): TemplateResult {
    const { caption } = this;
    return html`${renderCaption(this)}
      <slot
        id="content"
        part="content"
        role=${caption ? 'group' : nothing}
        aria-labelledby=${caption ? 'caption' : nothing}
      ></slot>
      ${renderMessages(this)}`;
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const { style } = this.renderRoot.querySelector<HTMLElement>('#content')!;
    style.setProperty('--columns', `${Math.max(1, this.columns)}`);
    style.setProperty('--gap', spacingToCss(this.spacing));
    style.setProperty('--least', this.minColumnWidth);
  }
}
