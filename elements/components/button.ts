import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { button } from '../../shared/components/button.js';
import { Connector } from '../model/connector.js';
import { accentColor, errorColor, onAccentColor, tintColor } from '../themes/tokens.js';
import { ControlElement } from '../parts/control.js';
import { renderMessages } from '../parts/frame.js';

/**
 * A button whose text is its `caption`.
 *
 * @slot - The page's own content, shown while there is no `caption`.
 * @fires click - The native event.
 * @csspart button
 * @csspart description
 * @csspart error
 */
export class ButtonElement extends Connector(button, ControlElement) {
  static override styles: CSSResultGroup = [
    ControlElement.styles,
    css`
      #control {
        padding-inline: 1em;
        background: ${tintColor};
        font-weight: 500;
        cursor: pointer;
      }
      #control:not(.default) {
        border-color: transparent;
      }
      #control:is(.primary, .danger) {
        background: ${accentColor};
        color: ${onAccentColor};
        outline-offset: 2px;
      }
      #control.danger {
        background: ${errorColor};
      }
      #control.quiet {
        background: none;
        color: ${accentColor};
      }
      #control:enabled:hover {
        box-shadow: inset 0 0 0 9em color-mix(in srgb, currentColor 7%, transparent);
      }
    `,
  ];

  /** Clicks the button, as the user would. */
  override click(): void {
    this.performUpdate();
    this.control.click();
  }

  override render(): TemplateResult {
    return html`<button
        id="control"
        part="button"
        class=${this.variant}
        aria-describedby="description error"
        @click=${this.#onClick}
      >
        ${this.caption || html`<slot></slot>`}
      </button>
      ${renderMessages(this)}`;
  }

  #onClick(event: MouseEvent): void {
    const { clientX, clientY, button, altKey, ctrlKey, metaKey, shiftKey } = event;
    this.emit('click', { clientX, clientY, button, altKey, ctrlKey, metaKey, shiftKey }, event);
    this.byDefault(event, (form) => {
      if (this.type === 'submit') form.requestSubmit();
      if (this.type === 'reset') form.reset();
    });
  }
}
