import { css, html, LitElement, nothing, type PropertyDeclarations, type TemplateResult } from 'lit';
import { watchConnection, type ConnectionActivity } from '../../connection/watch-connection.js';
import { afterPress } from '../../dom/press.js';
import {
  dividerColor,
  errorColor,
  shadow,
  surfaceColor,
  textColor,
  warningColor,
} from '../../themes/tokens.js';
import { followWords, word } from '../../page/words.js';
import { keepInSight } from './in-sight.js';

/** What the user may need to know of a connection. */
export type ConnectionNotice = 'ok' | 'slow' | 'offline' | 'failed';

declare module '../../page/words.js' {
  interface WordTable {
    statusSlow: string;
    statusOffline: string;
    statusFailed: string;
  }
}

const words = {
  slow: ['statusSlow', 'Working…'],
  offline: ['statusOffline', 'Reconnecting…'],
  failed: ['statusFailed', 'Disconnected'],
} as const;

/**
 * Tells the user of slow calls and of a lost connection, in a live region. It shows nothing while all
 * is well, and opens no socket itself. If its place is scrolled away or behind a modal dialog, the notice floats
 * at the top of the window.
 *
 * @slot slow - Shown while a call has been waiting for longer than `delay`.
 * @slot offline - Shown while the page has been reconnecting for longer than `delay`.
 * @slot failed - Shown when the server has refused the page or closed its UI.
 * @csspart notice
 */
export class ConnectionStatusElement extends LitElement {
  static readonly tag = 'lt-connection-status';
  static override properties: PropertyDeclarations = { connection: {}, delay: { type: Number } };
  static override styles = css`
    :host(:not([hidden])) {
      display: inline-block;
    }
    [part] {
      display: inline-flex;
      gap: 0.5em;
      align-items: center;
      padding: 0.3em 0.8em;
      border: 1px solid ${dividerColor};
      border-radius: 1em;
      font-size: 0.875em;
    }
    [part]:popover-open {
      inset: 0.5em 0.5em auto;
      background: ${surfaceColor};
      box-shadow: ${shadow};
      color: ${textColor};
      pointer-events: none;
    }
    ::slotted(*) {
      pointer-events: auto;
    }
    [part]::before {
      content: '';
      flex: none;
      width: 0.6em;
      height: 0.6em;
      border-radius: 50%;
      background: ${warningColor};
    }
    :host(:state(failed)) [part]::before {
      background: ${errorColor};
    }
    @media (forced-colors: active) {
      [part]::before {
        outline: 1px solid;
      }
    }
    @media print {
      [part] {
        display: none;
      }
    }
  `;

  /** The name of the connection to watch. Default: the default one. */
  declare connection: string;
  /** How many milliseconds a wait must last before it is shown. */
  declare delay: number;

  readonly #internals = this.attachInternals();
  /** The name of the connection that is being watched. */
  #watched: string | undefined;
  #stopWatching: (() => void) | undefined;
  #notice: ConnectionNotice = 'ok';
  /** What is being waited for: the oldest call, or the link. */
  #awaited: unknown;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #stopKeeping: (() => void) | undefined;

  constructor() {
    super();
    this.connection = '';
    this.delay = 500;
    followWords(this);
  }

  /** What is shown now. Also a custom state, for CSS. */
  get notice(): ConnectionNotice {
    return this.#notice;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#watch(undefined);
    this.#stopKeeping = void this.#stopKeeping?.();
  }

  override render(): TemplateResult {
    const notice = this.#notice;
    return html`<div role="status">
      ${notice === 'ok' ? nothing : html`<span part="notice"><slot name=${notice} .textContent=${word(this, words[notice][0], words[notice][1])}></slot></span>`}
    </div>`;
  }

  protected override willUpdate(): void {
    if (this.isConnected) this.#watch(this.connection ?? '');
  }

  protected override updated(): void {
    const notice = this.isConnected && this.renderRoot.querySelector<HTMLElement>('[part]');
    if (notice) this.#stopKeeping ??= keepInSight(this, notice, () => this.#text);
    else this.#stopKeeping = void this.#stopKeeping?.();
  }

  get #text(): string {
    const nodes = this.renderRoot.querySelector('slot')?.assignedNodes({ flatten: true }) ?? [];
    return nodes.map((node) => node.textContent).join('');
  }

  #watch(name: string | undefined): void {
    if (name === this.#watched) return;
    this.#watched = name;
    this.#stopWatching?.();
    if (name === undefined) this.#check({ status: 'live', oldestPending: undefined });
    else this.#stopWatching = watchConnection(this.#check, name);
  }

  readonly #check = ({ status, oldestPending }: ConnectionActivity): void => {
    // By the oldest call, as in a stream of quick ones there is always some call under way.
    const awaited = status === 'offline' || status === 'failed' ? status : oldestPending;
    if (awaited === this.#awaited) return;
    this.#awaited = awaited;
    clearTimeout(this.#timer);
    if (status === 'failed') return this.#show(status);
    // One slow call after another must not make the notice flicker.
    if (!awaited || this.#notice !== 'slow') this.#show('ok');
    if (awaited)
      this.#timer = setTimeout(() => this.#show(status === 'offline' ? status : 'slow'), this.delay);
  };

  #show(notice: ConnectionNotice): void {
    // It takes room, and so may move what the user is pressing.
    void afterPress(() => {
      const { states } = this.#internals;
      states.delete(this.#notice);
      states.add((this.#notice = notice));
      this.requestUpdate();
    });
  }
}
