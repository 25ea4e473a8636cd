import { css, html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { checkbox } from '../../shared/components/checkbox.js';
import { Connector } from '../model/connector.js';
import { accentColor, onAccentColor, radius } from '../themes/tokens.js';
import { FieldElement } from '../parts/field.js';
import { renderCaption, renderMessages } from '../parts/frame.js';

/**
 * Yes or no. A form submits it as `on` while it is checked.
 *
 * @fires input - The native event, when `value` has changed.
 * @fires change - The same.
 * @fires enter - When the user presses Enter.
 * @csspart caption
 * @csspart input
 * @csspart description
 * @csspart error
 */
export class CheckboxElement extends Connector(checkbox, FieldElement) {
  static override styles: CSSResultGroup = [
    FieldElement.styles,
    css`
      :host {
        display: inline-grid;
        grid-template-columns: auto minmax(0, 1fr);
        align-content: start;
        contain: none;
      }
      #control {
        width: 1.15em;
        height: 1.15em;
        /* Beside the first line of the caption, whatever the page's line height. */
        margin-block: calc((1lh - 1.15em) / 2);
        padding: 0;
        border-radius: min(${radius}, 0.3em);
        line-height: inherit;
        appearance: none;
        cursor: pointer;
        /* The tick is a background, which a printer would leave out. */
        print-color-adjust: exact;
      }
      #control:focus-visible {
        outline-offset: 2px;
      }
      #control:checked {
        border-color: ${accentColor};
        background: ${accentColor};
      }
      #control:checked::before {
        content: '';
        display: block;
        height: 100%;
        background: ${onAccentColor};
        clip-path: polygon(14% 53%, 24% 43%, 41% 60%, 76% 24%, 86% 34%, 41% 80%);
      }
      #caption {
        place-self: baseline start;
        box-sizing: border-box;
        max-width: 100%;
        margin: 0;
        font: inherit;
      }
      #caption,
      #description,
      #error:not(:empty) {
        grid-column: 2;
        padding-inline-start: 0.55rem;
      }
      #description,
      #error:not(:empty) {
        margin-block-start: 0.15em;
      }
      :disabled + #caption {
        opacity: 0.5;
      }
      @media (forced-colors: active) {
        #control {
          appearance: auto;
        }
        #control:checked::before {
          content: none;
        }
      }
    `,
  ];

  /** The latest click. While it is being dispatched the control has changed, but has yet to say so. */
  #click: Event | undefined;

  constructor() {
    super();
    // A label of the page's clicks the element itself, as does click().
    this.addEventListener('click', (event) => {
      if (event.composedPath()[0] !== this || this.#isOnBlank(event)) return;
      event.stopImmediatePropagation();
      this.performUpdate();
      this.control.click();
    });
  }

  protected override readControl(): boolean {
    return this.control.checked;
  }

  protected override writeControl(): void {
    if (!this.#click?.eventPhase) this.control.checked = this.value;
    else setTimeout(() => this.requestUpdate());
  }

  protected override render(): TemplateResult {
    return html`<input
        id="control"
        part="input"
        type="checkbox"
        aria-describedby="description error"
        aria-readonly=${this.readOnly || nothing}
        @click=${this.#onClick}
      />${renderCaption(this)}${renderMessages(this)}`;
  }

  protected override get formValue(): string | null {
    return this.value ? 'on' : null;
  }

  /** Whether the mouse has hit the room that a layout has stretched it by. */
  #isOnBlank({ detail, clientX: x, clientY: y }: MouseEvent): boolean {
    const { left, right, top, bottom } = this.getBoundingClientRect();
    return detail > 0 && x >= Math.floor(left) && x <= right && y >= Math.floor(top) && y <= bottom;
  }

  #onClick(event: Event): void {
    this.#click = event;
    if (this.readOnly) event.preventDefault();
  }
}
