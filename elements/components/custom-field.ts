import { css, html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { customField } from '../../shared/components/custom-field.js';
import { Connector } from '../model/connector.js';
import { frameStyles, renderCaption, renderMessages } from '../parts/frame.js';
import { groupStyles } from '../parts/group-styles.js';

/**
 * Groups the fields that a server-side `CustomField` is made of.
 *
 * @slot - Its content.
 * @csspart group
 * @csspart caption
 * @csspart description
 * @csspart error
 */
export class CustomFieldElement extends Connector(customField) {
  static override styles: CSSResultGroup = [
    frameStyles,
    groupStyles,
    css`
      :host {
        display: block;
      }
    `,
  ];

  constructor() {
    super();
    this.registerRpc({ focus: () => this.focus() });
    this.addEventListener('focusout', ({ relatedTarget }) => {
      // Stands in for the native blur, which no page expects to bubble.
      if (!this.contains(relatedTarget as Node | null)) this.emit('blur', undefined, new Event('blur'));
    });
  }

  /** Focuses the first part that takes focus. */
  override focus(options?: FocusOptions): void {
    for (const element of this.querySelectorAll<HTMLElement>('*')) {
      element.focus(options);
      if (this.matches(':focus-within')) return;
    }
  }

  override render(): TemplateResult {
    const { description, errorMessage, problem, caption } = this;
    return html`<div
      part="group"
      role="group"
      aria-labelledby=${caption ? 'caption' : nothing}
      aria-describedby="description error"
    >
      ${renderCaption(this)}<slot
      ></slot>${renderMessages({ description, errorMessage: errorMessage || problem })}
    </div>`;
  }
}
