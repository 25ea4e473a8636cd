import { css, html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { dateField } from '../../../shared/components/date-field.js';
import { languageOf, word } from '../../page/words.js';
import { FieldElement } from '../../parts/field.js';
import { ParsedField } from '../../parts/parsed-field.js';
import {
  accentColor,
  borderColor,
  errorColor,
  fieldBackground,
  mutedColor,
  radius,
} from '../../themes/tokens.js';
import { isNative, notation, unfinished } from './notation.js';
import { Picker } from './picker.js';
import { mayGoOn } from './typing.js';
import { Vocabulary } from './vocabulary.js';

declare module '../../page/words.js' {
  interface WordTable {
    dateOpen: string;
  }
}

/**
 * A day of the calendar, as 'YYYY-MM-DD'. The user types or pastes it in the language of the nearest `lang`
 * attribute, or picks it from a calendar. On a touch device it is the browser's own date input.
 *
 * @fires input - The native event, when the text has changed.
 * @fires change - When the user has finished a change.
 * @fires enter - When the user presses Enter.
 * @csspart caption
 * @csspart input
 * @csspart description
 * @csspart error
 * @csspart calendar-button - Opens the calendar.
 * @csspart calendar - The popup.
 * @csspart day - One in the calendar. It may also be `today` or `selected`.
 */
export class DateFieldElement extends ParsedField(dateField, notation) {
  static override styles: CSSResultGroup = [
    FieldElement.styles,
    css`
      #control[type='date'] {
        /* As high as a text field, whatever the browser puts inside. */
        height: calc(2.25em + 2px);
        padding-block: 0;
      }
      /* Not the colour itself, from which the border may derive. */
      #control.empty:not(:focus) {
        -webkit-text-fill-color: ${mutedColor};
      }
      /* The button is beside the input, whose inside is for icons and the reset button. */
      #row {
        display: flex;
        flex: auto;
      }
      #row #control {
        border-start-end-radius: 0;
        border-end-end-radius: 0;
      }
      /* Or "31 Dec 2026" would have its day at the other end. */
      #row #control:dir(rtl) {
        unicode-bidi: plaintext;
        text-align: right;
      }
      #open {
        display: grid;
        flex: 0 0 2.25em;
        place-items: center;
        margin: 0;
        padding: 0;
        border: 1px solid ${borderColor};
        border-inline-start: 0;
        border-radius: ${radius};
        border-start-start-radius: 0;
        border-end-start-radius: 0;
        background: ${fieldBackground};
        color: inherit;
        font: inherit;
        cursor: pointer;
      }
      #open:enabled:hover svg {
        stroke: ${accentColor};
      }
      #open:focus-visible {
        outline: 2px solid ${accentColor};
        outline-offset: -1px;
      }
      #open:disabled {
        opacity: 0.5;
        cursor: not-allowed;
      }
      #control[readonly] ~ #open {
        border-block-style: dashed;
        border-inline-end-style: dashed;
      }
      :host(:state(invalid)) #open {
        border-color: ${errorColor};
      }
      #open svg {
        width: 1em;
        height: 1em;
        fill: none;
        stroke: currentColor;
        stroke-width: 1.4;
        stroke-linecap: round;
        stroke-linejoin: round;
      }
      @media print {
        #open {
          display: none;
        }
        #row #control {
          border-radius: ${radius};
        }
      }
    `,
  ];

  readonly #picker = new Picker(this, (date) => this.#pick(date));
  /** Whether the user has changed the text since it was last settled. */
  #edited = false;

  get #locked(): boolean {
    return this.readOnly || this.disabled || this.matches(':disabled');
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#picker.close();
  }

  protected override renderControl(): TemplateResult {
    if (isNative()) return this.#renderNative();
    return html`<div id="row">
      <input
        id="control"
        part="input"
        type="text"
        spellcheck="false"
        aria-describedby="description error"
        @input=${this.#onInput}
        @change=${this.#onLeave}
        @blur=${this.#onLeave}
      />
      <button
        id="open"
        part="calendar-button"
        type="button"
        aria-haspopup="dialog"
        aria-expanded=${this.#picker.isOpen}
        aria-label=${word(this, 'dateOpen', 'Open calendar')}
        aria-describedby="caption"
        ?disabled=${this.#locked}
        @click=${this.#onOpen}
        @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && event.stopPropagation()}
      >
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d="M2.5 3.5h11v10h-11zm0 3.5h11M5.5 2v3m5-3v3" />
        </svg>
      </button>
    </div>`;
  }

  protected override handleKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.isComposing) {
      if (isNative()) this.#readNative();
      else this.#settle();
    } else if (event.key === 'ArrowDown' && event.altKey && !isNative() && !this.#locked) {
      event.preventDefault();
      this.#settle();
      void this.#picker.open();
    }
    super.handleKeyDown(event);
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (!isNative() && !this.placeholder) this.control.placeholder = Vocabulary.of(languageOf(this)).hint;
    if (this.#locked || this.hidden) this.#picker.close();
    else this.#picker.refresh();
  }

  #renderNative(): TemplateResult {
    // With no max the year takes six digits.
    return html`<input
      id="control"
      part="input"
      type="date"
      class=${this.rawValue === null ? 'empty' : ''}
      aria-describedby="description error"
      min=${this.min ?? ''}
      max=${this.max ?? '9999-12-31'}
      @keyup=${this.#readNative}
      @blur=${this.#readNative}
    />`;
  }

  /** No input event tells of a date that is only begun. */
  #readNative(): void {
    if (!this.control.value && !this.#locked) this.takeInput();
  }

  #onInput({ inputType = '', data }: InputEvent): void {
    const { value, selectionEnd } = this.control;
    // What is pasted, dropped or filled in comes whole.
    const isKey =
      inputType === 'insertText' ? data?.length === 1 : /^(delete|history|insertComp)/.test(inputType);
    this.#edited = true;
    if (isKey && mayGoOn(value, selectionEnd!, languageOf(this), this)) unfinished.set(this, value);
    else unfinished.delete(this);
  }

  #onLeave(): void {
    // One who only looks at another window will be back to finish.
    if (this.shadowRoot!.activeElement !== this.control) this.#settle();
  }

  /** Takes the text as finished, and shows how it was understood. */
  #settle(): void {
    const edited = this.#edited;
    this.#edited = false;
    unfinished.delete(this);
    if (!edited || this.#locked) return;
    this.takeInput();
    const text = this.value === null ? this.control.value : notation.format(this, this.value);
    if (text !== this.control.value) this.control.value = text;
  }

  #onOpen(event: Event): void {
    // A label around the field would take the focus back to the input.
    event.preventDefault();
    if (this.#picker.isOpen) this.#picker.close();
    else void this.#picker.open();
  }

  #pick(date: string): void {
    if (this.#locked || date === this.value) return;
    this.control.value = notation.format(this, date);
    this.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
    this.dispatchEvent(new Event('change', { bubbles: true }));
  }
}
