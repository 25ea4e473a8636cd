import { css, html, nothing, type CSSResultGroup, type LitElement, type TemplateResult } from 'lit';
import { dialog } from '../../../shared/components/dialog.js';
import { Connector } from '../../model/connector.js';
import { dividerColor, radius, shadow, spacing, surfaceColor, textColor } from '../../themes/tokens.js';
import { afterRender } from '../../page/after-render.js';
import { followWords, word } from '../../page/words.js';
import { closeButtonStyles, renderCloseButton } from '../../parts/close-button.js';
import { frameStyles, renderMessages } from '../../parts/frame.js';
import { dressLikeBody, translateButtons } from './floating.js';
import { arrange, isTop, type Layer } from './stack.js';

declare module '../../page/words.js' {
  interface WordTable {
    dialogClose: string;
    dialogLabel: string;
  }
}

/**
 * A modal dialog, shown while it is `open`. Escape and its close button close it, unless it is read-only
 * or disabled. Focus then returns to where it was.
 *
 * @slot - The content.
 * @slot footer - The buttons.
 * @fires close - The user has closed it.
 * @csspart dialog - The `<dialog>`.
 * @csspart caption - The `caption`.
 * @csspart description - The `description`.
 * @csspart error - The `errorMessage`.
 * @csspart content - Holds the default slot, and scrolls.
 * @csspart footer - The row of buttons.
 * @csspart close - The close button.
 * @cssprop --lt-backdrop-color - What dims the page.
 */
export class DialogElement extends Connector(dialog) {
  static override styles: CSSResultGroup = [
    frameStyles,
    closeButtonStyles,
    css`
      /* The host takes no room in a layout. Its size is for the dialog to inherit. */
      :host {
        display: contents;
        width: 30em;
        height: fit-content;
      }
      #probe {
        position: fixed;
        width: 1px;
        pointer-events: none;
      }
      dialog {
        flex-direction: column;
        box-sizing: border-box;
        width: inherit;
        height: inherit;
        max-width: calc(100% - 2em);
        max-height: calc(100% - 2em);
        padding: 0;
        border: 1px solid ${dividerColor};
        border-radius: calc(${radius} * 2);
        background: ${surfaceColor};
        box-shadow: ${shadow};
        color: ${textColor};
      }
      dialog[open] {
        display: flex;
      }
      dialog:focus-visible {
        outline: 0;
      }
      dialog::backdrop {
        background: var(--lt-backdrop-color, #0007);
      }
      #header {
        min-height: 1.25em;
        padding-block: 1.25em 0.5em;
        padding-inline: 1.5em 3.5em;
        flex: none;
      }
      #caption {
        margin: 0;
        font-size: 1.125em;
        font-weight: 600;
        overflow-wrap: anywhere;
        white-space: pre-line;
      }
      [part='content'] {
        display: flex;
        flex: auto;
        flex-direction: column;
        gap: ${spacing};
        margin-block-end: 0.75em;
        padding: 0.25em 1.5em 0.75em;
        overflow: auto;
      }
      [part='footer'] {
        display: flex;
        flex-wrap: wrap;
        justify-content: end;
        column-gap: 0.5em;
        padding-inline: 1.5em;
      }
      /* On the buttons, so that a footer with none takes no room. */
      [part='footer']::slotted(*) {
        margin-block-end: 1.25em !important;
      }
      [part='close'] {
        position: absolute;
        inset-block-start: 0.9em;
        inset-inline-end: 0.9em;
      }
      /* The caption and the buttons would leave the content no room, so all of it scrolls together. */
      @media print, (height < 25em) {
        [part='content'] {
          flex-shrink: 0;
          overflow: visible;
        }
      }
      /* Alone, and on as many sheets as it takes. */
      @media print {
        dialog[open] {
          display: block;
          position: absolute;
          height: auto;
          max-height: none;
          margin-block: 0 auto;
          inset-block-end: auto;
          overflow: visible;
          box-shadow: none;
        }
        dialog::backdrop {
          background: white;
          print-color-adjust: exact;
        }
        dialog [part='close'] {
          display: none;
        }
      }
      @media (prefers-reduced-motion: no-preference) {
        dialog[open] {
          animation: appear 0.15s ease-out;
        }
      }
      @keyframes appear {
        from {
          translate: 0 0.5em;
        }
      }
    `,
  ];

  #layer: Layer | undefined;
  /** Tells when something around it is hidden or shown. */
  readonly #visibility = new ResizeObserver(() => this.requestUpdate());
  #observing = false;

  constructor() {
    super();
    followWords(this);
  }

  /** The server would refuse the edit. */
  get #locked(): boolean {
    return this.readOnly || this.disabled;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#visibility.disconnect();
    this.#observing = false;
    if (this.#layer) arrange(this.#layer);
  }

  override requestUpdate(...args: Parameters<LitElement['requestUpdate']>): void {
    super.requestUpdate(...args);
    // A call that has waited for a child's element runs as soon as that is made, and may be to focus it.
    if (args[0] === 'open') afterRender(() => this.isConnected && this.performUpdate());
  }

  override render(): TemplateResult {
    const { caption } = this;
    // The close button is last, so that focus starts on the content.
    return html`<dialog
        part="dialog"
        aria-label=${caption || word(this, 'dialogLabel', 'Dialog')}
        aria-describedby="description error${this.classNames.includes('lt-confirm') ? ' content' : ''}"
        @cancel=${this.#onCancel}
        @close=${this.#onClose}
      >
        <div id="header">
          ${caption ? html`<h2 id="caption" part="caption">${caption}</h2>` : nothing}${renderMessages(this)}
        </div>
        <div id="content" part="content"><slot></slot></div>
        <slot name="footer" part="footer"></slot>
        ${this.#locked ? nothing : renderCloseButton(word(this, 'dialogClose', 'Close'), () => this.#dismiss())}
      </dialog>
      <div id="probe"></div>`;
  }

  protected override updated(): void {
    const probe = this.renderRoot.querySelector('#probe')!;
    // Observing again would report again, and so on for ever.
    if (this.isConnected && !this.#observing) this.#visibility.observe(probe);
    this.#observing = this.isConnected;
    this.#layer ??= {
      host: this,
      dialog: this.renderRoot.querySelector('dialog')!,
      // A modal dialog that cannot be seen would still block the page.
      isWanted: () => this.open && probe.checkVisibility(),
      isLocked: () => this.#locked,
    };
    arrange(this.#layer);
    if (!this.open) return;
    dressLikeBody(this);
    // Its children may get their classes later in the same message.
    queueMicrotask(() => translateButtons(this));
  }

  #dismiss(): void {
    this.edit('open', false);
    this.dispatchEvent(new Event('close'));
  }

  #onCancel(event: Event): void {
    // A file input's own `cancel` bubbles.
    if (event.target !== event.currentTarget) return;
    event.preventDefault();
    if (!this.#locked && isTop(this.#layer!)) this.#dismiss();
  }

  /** A browser may close it whatever `cancel` says, as at a second Escape. */
  #onClose(): void {
    this.requestUpdate();
  }
}
