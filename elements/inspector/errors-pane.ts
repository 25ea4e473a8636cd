import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import type { LiitinError } from '../../shared/values/error.js';
import type { Fault } from '../../shared/wire/fault.js';
import { formatTime } from './format.js';

const MAX_ERRORS = 100;
/** A frame of the stack that is not the application's own. */
const FOREIGN_FRAME = /^\s+at .*(\bnode:|[/\\]node_modules[/\\])/;

interface Entry {
  /** `server`, or the code of an `lt-error`. */
  readonly source: string;
  readonly summary: string;
  readonly details: string;
  time: Date;
  repeats: number;
  /** For an exception on the server: what failed by it, as the page was told. */
  effect?: string;
}

/** The server's unexpected exceptions and the page's `lt-error`s, newest first. */
export class ErrorsPane {
  readonly #host: ReactiveControllerHost;
  #entries: Entry[] = [];

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  get count(): number {
    return this.#entries.reduce((sum, { repeats }) => sum + repeats, 0);
  }

  addFault({ summary, details }: Fault): void {
    this.#add('server', summary, details);
  }

  addError({ code, message, issues = [], cause }: LiitinError): void {
    const fault = this.#entries.find(
      ({ source, summary }) => source === 'server' && message.includes(summary),
    );
    if (code === 'handler-failed' && fault) {
      fault.effect = message.slice(0, message.indexOf(fault.summary)).replace(/[:\s]+$/, '');
      return this.#host.requestUpdate();
    }
    const why = cause instanceof Error ? (cause.stack ?? cause) : cause;
    this.#add(code, message, [...issues, ...(why === undefined ? [] : [String(why)])].join('\n'));
  }

  render(): TemplateResult {
    if (!this.#entries.length) return html`<p class="empty">No errors</p>`;
    return html`<div class="tools"><button @click=${this.#clear}>Clear</button></div>
      <div class="scroller" tabindex="0" role="group" aria-label="Error log">
        ${this.#entries.map(renderEntry)}
      </div>`;
  }

  #add(source: string, summary: string, details: string): void {
    const entries = this.#entries;
    const same = entries.find((entry) => entry.summary === summary && entry.details === details);
    const entry = { ...same, source, summary, details, time: new Date(), repeats: (same?.repeats ?? 0) + 1 };
    this.#entries = [entry, ...entries.filter((other) => other !== same)].slice(0, MAX_ERRORS);
    this.#host.requestUpdate();
  }

  readonly #clear = (): void => {
    this.#entries = [];
    this.#host.requestUpdate();
  };
}

function renderEntry({ source, summary, details, time, repeats, effect }: Entry): TemplateResult {
  const lines = details.split('\n').filter((line, index) => line && (index || line !== summary));
  return html`<div class="failure">
    <div class="headline">
      <span class="chip">${source}</span>
      <strong>${summary}</strong>
      ${repeats > 1 ? html`<span class="chip">×${repeats}</span>` : nothing}
      <span class="time">${formatTime(time)}</span>
    </div>
    ${effect ? html`<p>${effect}</p>` : nothing}
    <div class="stack">
      ${lines.map((line) => html`<div class=${FOREIGN_FRAME.test(line) ? 'dim' : ''}>${line}</div>`)}
    </div>
  </div>`;
}
