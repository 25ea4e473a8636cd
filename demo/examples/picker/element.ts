import { Connector, define, frameStyles, renderCaption, renderMessages } from 'liitin/elements';
import { css, html, type TemplateResult } from 'lit';
import { picker } from './contract.js';

/**
 * A text box and a button, joined. It is as wide as they are, until it is given a width.
 *
 * @csspart input
 * @csspart button
 */
export class PickerElement extends Connector(picker) {
  static override styles = [
    frameStyles,
    css`
      :host {
        display: inline-block;
        max-width: 100%;
      }
      .row {
        display: flex;
      }
      input,
      button {
        box-sizing: border-box;
        padding: 0.45em 0.7em;
        border: 1px solid var(--lt-border-color, color-mix(in srgb, currentColor 50%, transparent));
        border-radius: var(--lt-radius, 0.4em);
        background: var(--lt-field-background, transparent);
        color: inherit;
        font: inherit;
        line-height: 1.35;
      }
      input {
        width: 10em;
        min-width: 0;
        border-start-end-radius: 0;
        border-end-end-radius: 0;
      }
      :host(:state(has-width)) input {
        flex: auto;
      }
      button {
        margin-inline-start: -1px;
        border-start-start-radius: 0;
        border-end-start-radius: 0;
        background: var(--lt-tint-color, color-mix(in srgb, currentColor 7%, transparent));
        cursor: pointer;
      }
      :focus-visible {
        z-index: 1;
        outline: 2px solid var(--lt-accent-color, Highlight);
        outline-offset: -1px;
      }
      :disabled {
        opacity: 0.5;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`${renderCaption(this)}
      <div class="row">
        <input
          id="control"
          part="input"
          aria-describedby="description error"
          placeholder=${this.placeholder}
          .value=${this.value}
          ?disabled=${this.disabled}
          ?readonly=${this.readOnly}
          @input=${this.#onInput}
        />
        <button part="button" ?disabled=${this.disabled || this.readOnly} @click=${this.#onClick}>
          ${this.buttonCaption}
        </button>
      </div>
      ${renderMessages(this)}`;
  }

  #onInput({ target }: Event): void {
    this.edit('value', (target as HTMLInputElement).value);
  }

  #onClick(): void {
    this.emit('pick');
  }
}

define(PickerElement);
