import { Connector, define } from 'liitin/elements';
import { css, html, type TemplateResult } from 'lit';
import { counter } from '../shared/counter.js';

// A file that is named in this way goes into the bundle.
const icon = new URL('../../assets/plus.svg', import.meta.url);

export class CounterElement extends Connector(counter) {
  static override styles = css`
    button {
      display: inline-flex;
      align-items: center;
      gap: 0.5em;
      padding: 0.5em 1em;
      border: 0;
      border-radius: var(--lt-radius, 6px);
      background: var(--my-counter-color, #1f5fbf);
      color: white;
      font: inherit;
      cursor: pointer;
    }
    button:disabled {
      opacity: 0.5;
      cursor: default;
    }
  `;

  override render(): TemplateResult {
    return html`
      <button part="button" ?disabled=${this.disabled} @click=${() => this.server.add({ step: 1 })}>
        <img src=${icon.href} alt="" width="16" height="16" />
        ${this.caption || 'Count'}: ${this.count}
      </button>
      <slot></slot>
    `;
  }
}
define(CounterElement);

declare global {
  interface HTMLElementTagNameMap {
    'my-counter': CounterElement;
  }
}
