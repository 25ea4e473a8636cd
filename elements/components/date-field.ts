import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { dateField, isCalendarDate } from '../../shared/components/date-field.js';
import { mutedColor } from '../themes/tokens.js';
import { languageOf, word } from '../page/words.js';
import { FieldElement } from '../parts/field.js';
import { ParsedField, type Notation } from '../parts/parsed-field.js';

declare module '../page/words.js' {
  interface WordTable {
    dateInvalid: string;
    dateMin: string;
    dateMax: string;
  }
}

const notation: Notation<string> = {
  parse(host, { value, validity }) {
    if (isCalendarDate(value)) return value;
    return value || validity.badInput
      ? { reason: word(host, 'dateInvalid', 'Enter a complete, valid date.') }
      : null;
  },
  convert: (text) => (isCalendarDate(text) ? text : null),
  format: (_host, value) => value,
  explain(host, bound) {
    const values = { [bound]: formatDate(host[bound] as string, languageOf(host)) };
    return bound === 'min'
      ? word(host, 'dateMin', 'Enter {min} or later.', values)
      : word(host, 'dateMax', 'Enter {max} or earlier.', values);
  },
  // The year 2024 is typed by way of 0002, 0020 and 0202.
  isUnfinished: (text) => text < '1',
};

function formatDate(date: string, language: string): string {
  try {
    // It is read as UTC, so it must be written so.
    return new Date(date).toLocaleDateString(language, { dateStyle: 'medium', timeZone: 'UTC' });
  } catch {
    // The page's lang is malformed.
    return date;
  }
}

/**
 * A day of the calendar, as 'YYYY-MM-DD', in the browser's own date input.
 *
 * @fires input - The native event, when `value` has changed.
 * @fires change - The same.
 * @fires enter - When the user presses Enter.
 * @csspart caption
 * @csspart input
 * @csspart description
 * @csspart error
 */
export class DateFieldElement extends ParsedField(dateField, notation) {
  static override styles: CSSResultGroup = [
    FieldElement.styles,
    css`
      #control {
        /* As high as a text field, whatever the browser puts inside. */
        height: calc(2.25em + 2px);
        padding-block: 0;
      }
      /* Not the colour itself, from which the border may derive. */
      #control.empty:not(:focus) {
        -webkit-text-fill-color: ${mutedColor};
      }
    `,
  ];

  protected override renderControl(): TemplateResult {
    // With no max the year takes six digits.
    return html`<input
      id="control"
      part="input"
      type="date"
      class=${this.rawValue === null ? 'empty' : ''}
      aria-describedby="description error"
      min=${this.min ?? ''}
      max=${this.max ?? '9999-12-31'}
      @keyup=${this.#read}
      @blur=${this.#read}
    />`;
  }

  protected override handleKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') this.#read();
    super.handleKeyDown(event);
  }

  /** No input event tells of a date that is only begun. */
  #read(): void {
    if (!this.control.value && !this.readOnly && !this.control.disabled) this.takeInput();
  }
}
