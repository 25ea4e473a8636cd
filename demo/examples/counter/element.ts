import { Connector, define } from 'liitin/elements';
import { css, html, type TemplateResult } from 'lit';
import { counter } from './contract.js';

export class CounterElement extends Connector(counter) {
  static override styles = css`
    :host {
      display: flex;
      flex-wrap: wrap;
      gap: 0.5em 1em;
      align-items: center;
    }
    button {
      padding: 0.5em 1.1em;
      border: 0;
      border-radius: 0.4em;
      background: var(--lt-accent-color);
      color: var(--lt-on-accent-color);
      font: inherit;
      font-variant-numeric: tabular-nums;
      font-weight: 600;
      cursor: pointer;
    }
  `;

  #nagging = '';

  constructor() {
    super();
    this.registerRpc({ nag: (text) => this.#say(text) });
  }

  override render(): TemplateResult {
    return html`
      <button ?disabled=${this.disabled} @click=${this.#add}>${this.caption}: ${this.count}</button>
      <output>${this.#nagging}</output>
    `;
  }

  #add(): void {
    this.#say('');
    this.server.add({ step: 1 });
  }

  #say(text: string): void {
    this.#nagging = text;
    this.requestUpdate();
  }
}

define(CounterElement);
