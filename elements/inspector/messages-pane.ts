import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { formatBytes, formatDuration, formatTime } from './format.js';
import { icon } from './icons.js';
import type { Message, MessageLog } from './message-log.js';
import type { Line } from './narrator.js';

/** How many operations of a message show until it is opened. */
const FOLDED_LINES = 3;

/** The message log, newest last. */
export class MessagesPane {
  readonly #host: ReactiveControllerHost;
  readonly #opened = new WeakSet<Message>();
  #filter = '';

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  render(log: MessageLog): TemplateResult {
    const messages = log.messages.filter(({ lines }) => lines.some(this.#matches));
    return html`<div class="tools">
        <input
          type="search"
          placeholder="Filter"
          aria-label="Filter the messages"
          .value=${this.#filter}
          @input=${this.#onFilter}
        />
        <button @click=${() => log.clear()}>Clear</button>
        <span class="totals">${formatBytes(log.bytes.up)} sent, ${formatBytes(log.bytes.down)} received</span>
      </div>
      <div class="scroller to-end" tabindex="0" role="group" aria-label="Message log">
        <table class="messages">
          <thead>
            <tr>
              <th class="time">Time</th>
              <th>Message</th>
              <th class="number">Size</th>
              <th class="number">Round trip</th>
              <th class="number render">Render</th>
            </tr>
          </thead>
          <tbody>
            ${repeat(
              messages,
              (message) => message,
              (message) => this.#renderMessage(message),
            )}
          </tbody>
        </table>
      </div>`;
  }

  #renderMessage(message: Message): TemplateResult {
    const { time, direction, count, bytes, roundTrip, render } = message;
    const opened = this.#opened.has(message);
    const matching = message.lines.filter(this.#matches);
    const lines = opened ? matching : matching.slice(0, FOLDED_LINES);
    const toggle = (): void => {
      if (!this.#opened.delete(message)) this.#opened.add(message);
      this.#host.requestUpdate();
    };
    const rest = count - lines.length;
    const folds = matching.length > FOLDED_LINES || lines.some(({ text }) => text.length > 80);
    return html`<tr class="${direction ?? 'note'} ${opened ? 'opened' : ''}">
      <td class="time">${formatTime(time)}</td>
      <td class="lines">
        ${direction ? icon(direction, direction === 'up' ? 'Sent' : 'Received') : nothing}
        ${lines.map(({ verb, text }) => html`<div><b class=${verb}>${verb}</b> ${text}</div>`)}
        ${rest ? html`<div class="dim">and ${rest} more</div>` : nothing}
        ${folds ? html`<button class="more" title="Show all" aria-expanded=${opened} @click=${toggle}>${icon('fold')}</button>` : nothing}
      </td>
      <td class="number">${bytes === undefined ? nothing : formatBytes(bytes)}</td>
      <td class="number">${formatDuration(roundTrip)}</td>
      <td class="number render">${formatDuration(render)}</td>
    </tr>`;
  }

  readonly #matches = ({ verb, text }: Line): boolean =>
    `${verb} ${text}`.toLowerCase().includes(this.#filter.toLowerCase());

  readonly #onFilter = (event: Event): void => {
    this.#filter = (event.target as HTMLInputElement).value;
    this.#host.requestUpdate();
  };
}
