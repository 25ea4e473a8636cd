import { Connector, define } from 'liitin/elements';
import { css, html, type TemplateResult } from 'lit';
import { messageLog } from './contract.js';

/** Messages, with the newest in sight and the reader's own set apart. */
export class MessageLogElement extends Connector(messageLog) {
  static override styles = css`
    :host {
      display: flex;
      flex-direction: column;
    }
    [role='log'] {
      display: flex;
      flex: 1 1 0;
      /* Such a box stays scrolled to its end. */
      flex-direction: column-reverse;
      overflow: auto;
    }
    p {
      width: fit-content;
      max-width: 75%;
      margin: 0.4em 0 0;
      padding: 0.35em 0.8em;
      border-radius: 0.8em;
      background: var(--lt-tint-color);
      overflow-wrap: anywhere;
    }
    .own {
      margin-inline-start: auto;
      background: var(--lt-accent-color);
      color: var(--lt-on-accent-color);
    }
    b {
      display: block;
      font-size: 0.8em;
    }
  `;

  override render(): TemplateResult {
    const messages = this.messages.map(
      ({ author, text }) =>
        html`<p class=${author === this.reader ? 'own' : ''}><b>${author}</b> ${text}</p>`,
    );
    return html`<div role="log" aria-label="Messages" tabindex="0"><div>${messages}</div></div>`;
  }
}

define(MessageLogElement);
