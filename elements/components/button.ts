import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { button } from '../../shared/components/button.js';
import { Connector } from '../model/connector.js';
import { accentColor, errorColor, onAccentColor, tintColor } from '../themes/control-tokens.js';
import { ControlElement } from '../parts/control.js';
import { renderMessages } from '../parts/frame.js';

/**
 * A button whose text is its `caption`.
 *
 * @slot - The page's own content, shown while there is no `caption`.
 * @fires click - The native event.
 * @cssstate busy - A click is unanswered, and its handler does not wait for the user.
 * @csspart button
 * @csspart description
 * @csspart error
 */
export class ButtonElement extends Connector(button, ControlElement) {
  static override styles: CSSResultGroup = [
    ControlElement.styles,
    css`
      #control {
        padding-inline: 1em;
        background: ${tintColor};
        font-weight: 500;
        cursor: pointer;
      }
      #control:not(.default) {
        border-color: transparent;
      }
      #control:is(.primary, .danger) {
        background: ${accentColor};
        color: ${onAccentColor};
        outline-offset: 2px;
        print-color-adjust: exact;
      }
      #control.danger {
        background: ${errorColor};
      }
      #control.quiet {
        background: none;
        color: ${accentColor};
      }
      #control[aria-disabled] {
        opacity: 0.5;
      }
      #control[aria-busy] {
        cursor: progress;
      }
      #control:enabled:hover {
        box-shadow: inset 0 0 0 9em color-mix(in srgb, currentColor 7%, transparent);
      }
    `,
  ];

  /** The clicks that have no answer yet, each with how it fares. */
  readonly #clicks = new Map<Event, string>();
  /** Whether the user has pressed nothing else since the last click, which a double click may have begun on. */
  #hadLastPress = false;

  /** Clicks the button, as the user would. */
  override click(): void {
    this.performUpdate();
    this.control.click();
  }

  override render(): TemplateResult {
    return html`<button
        id="control"
        part="button"
        class=${this.variant}
        aria-describedby="description error"
        @click=${this.#onClick}
        @keydown=${this.#onKeyDown}
        @blur=${() => this.requestUpdate()}
      >
        <slot name="lt-word">${this.caption || html`<slot></slot>`}</slot>
      </button>
      ${renderMessages(this)}`;
  }

  /** The browser would take the focus from a disabled control, and the keyboard user's place with it. */
  protected override disableControl(disabled: boolean): void {
    const { control } = this;
    const kept = disabled && control.matches(':focus-visible');
    control.ariaDisabled = kept ? 'true' : null;
    super.disableControl(disabled && !kept);
  }

  /** A held Enter clicks again as soon as each answer has come. */
  #onKeyDown(event: KeyboardEvent): void {
    if (event.repeat && event.key === 'Enter' && this.whileBusy === 'ignore') event.preventDefault();
  }

  #onClick(event: MouseEvent): void {
    const { clientX, clientY, button, altKey, ctrlKey, metaKey, shiftKey, detail } = event;
    const clicks = this.#clicks;
    const ignores = this.whileBusy === 'ignore';
    // A quick server answers between the halves of a double click.
    if (this.control.ariaDisabled || (ignores && (clicks.size || (detail === 2 && this.#hadLastPress))))
      return event.stopPropagation();
    const note = (next: Event): unknown => (this.#hadLastPress = next.composedPath().includes(this));
    this.#hadLastPress = true;
    if (ignores) addEventListener('pointerdown', note, { capture: true, once: true });
    // The server drops it if the click before leads to a dialog, whose code may still be on its way here.
    const again = clicks.size || detail > 1 || document.querySelector('lt-dialog:not(:defined)');
    this.emit(
      'click',
      { clientX, clientY, button, altKey, ctrlKey, metaKey, shiftKey, ...(again && { again: true }) },
      event,
      (phase) => {
        if (phase === 'done') clicks.delete(event);
        else clicks.set(event, phase);
        const busy = [...clicks.values()].includes('busy');
        this.attachInternals().states[busy ? 'add' : 'delete']('busy');
        this.ariaBusy = this.control.ariaBusy = busy ? 'true' : null;
      },
    );
    this.byDefault(event, (form) => {
      if (this.type === 'submit') form.requestSubmit();
      if (this.type === 'reset') form.reset();
    });
  }
}
