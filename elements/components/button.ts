import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { button } from '../../shared/components/button.js';
import { Connector } from '../connector.js';
import { controlStyles } from './control-styles.js';
import { frameStyles, renderMessages } from './frame.js';

/**
 * A button whose text is its `caption`.
 *
 * @slot - The page's own content, shown while there is no `caption`.
 * @fires click - The native event.
 * @csspart button
 * @csspart description
 * @csspart error
 */
export class ButtonElement extends Connector(button) {
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  static override styles: CSSResultGroup = [
    frameStyles,
    controlStyles,
    css`
      #control {
        padding-inline: 1em;
        background: color-mix(in srgb, currentColor 7%, transparent);
        font-weight: 500;
        cursor: pointer;
      }
      #control:enabled:hover {
        background: color-mix(in srgb, currentColor 14%, transparent);
      }
    `,
  ];

  /** Clicks the button, as the user would. */
  override click(): void {
    this.performUpdate();
    this.renderRoot.querySelector('button')!.click();
  }

  override render(): TemplateResult {
    return html`<button
        id="control"
        part="button"
        type="button"
        aria-describedby="description error"
        ?disabled=${this.disabled}
        @click=${this.#onClick}
      >
        ${this.caption || html`<slot></slot>`}
      </button>
      ${renderMessages(this)}`;
  }

  #onClick(event: MouseEvent): void {
    const { clientX, clientY, button, altKey, ctrlKey, metaKey, shiftKey } = event;
    this.emit('click', { clientX, clientY, button, altKey, ctrlKey, metaKey, shiftKey }, event);
  }
}
