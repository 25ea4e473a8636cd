import { autoUpdate, computePosition, flip, offset, shift } from '@floating-ui/dom';
import {
  createCalendar,
  getLocalTimeZone,
  GregorianCalendar,
  isSameMonth,
  parseDate,
  startOfMonth,
  startOfWeek,
  toCalendar,
  today,
  type CalendarDate,
  type CalendarIdentifier,
  type DateDuration,
} from '@internationalized/date';
import { html, render, type TemplateResult } from 'lit';
import { word } from '../../page/words.js';
import { formatter, monthsOf } from './calendar.js';
import { popupStyles } from './popup-styles.js';

declare module '../../page/words.js' {
  interface WordTable {
    dateCalendar: string;
    datePreviousYear: string;
    datePreviousMonth: string;
    dateNextMonth: string;
    dateNextYear: string;
  }
}

export interface PopupField extends HTMLElement {
  readonly value: string | null;
  readonly min: string | null;
  readonly max: string | null;
}

interface PopupOptions {
  language: string;
  calendar: string;
  pick(date: string): void;
  /** Asks the owner to remove it. */
  close(): void;
}

const GAP = 4;
/** Always as many as the longest month needs, so that nothing moves from under the mouse. */
const WEEKS = 6;
const ARROWS = ['M8 3.5 3.5 8 8 12.5m4.5-9L8 8l4.5 4.5', 'M10 3.5 5.5 8l4.5 4.5'];

/** A month of days below a date field. It is in the top layer, so no dialog or scrolling box clips it. */
export class Popup {
  readonly #field: PopupField;
  readonly #options: PopupOptions;
  readonly #element = document.createElement('div');
  readonly #root = this.#element.attachShadow({ mode: 'open' });
  readonly #abort = new AbortController();
  readonly #opener: HTMLElement;
  readonly #formats: Record<'title' | 'day' | 'full' | 'weekday' | 'initial', Intl.DateTimeFormat>;
  /** The day that the keys move. Its month is the one on show. */
  #cursor: CalendarDate;

  /** @param button The one that opens it, in the field's shadow root. */
  constructor(field: PopupField, button: HTMLElement, options: PopupOptions) {
    const months = monthsOf(options.calendar);
    const calendar = createCalendar(months as CalendarIdentifier);
    // For a calendar that it lacks, the library gives the Gregorian one.
    const written = calendar.identifier === months ? options.calendar : calendar.identifier;
    const format = (style: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
      formatter(options.language, { ...style, calendar: written });
    this.#field = field;
    this.#options = options;
    this.#opener = field.shadowRoot!.activeElement as HTMLElement;
    this.#formats = {
      title: format({ year: 'numeric', month: 'long' }),
      day: format({ day: 'numeric' }),
      full: format({ dateStyle: 'full' }),
      weekday: format({ weekday: 'long' }),
      initial: format({ weekday: 'narrow' }),
    };
    this.#cursor = toCalendar(field.value ? parseDate(field.value) : today(getLocalTimeZone()), calendar);

    const element = this.#element;
    element.popover = 'manual';
    element.setAttribute('exportparts', 'calendar, day, today, selected');
    this.#root.adoptedStyleSheets = [popupStyles.styleSheet!];
    button.after(element);
    element.showPopover();
    this.#listen(button);
    this.#moveTo(this.#cursor, true);
    const anchor = button.parentElement!;
    this.#abort.signal.onabort = autoUpdate(anchor, element, () => void this.#place(anchor));
  }

  remove(): void {
    this.#abort.abort();
    if (this.#root.activeElement) this.#opener.focus();
    this.#element.remove();
  }

  render(): void {
    const field = this.#field;
    // The bounds may have moved.
    const cursor = (this.#cursor = this.#clamp(this.#cursor));
    const first = startOfWeek(startOfMonth(cursor), this.#options.language);
    const weeks = Array.from({ length: WEEKS }, (_, week) =>
      Array.from({ length: 7 }, (_, day) => first.add({ days: week * 7 + day })),
    );
    // Text that changes is set whole, as a browser's translation takes away the nodes that Lit would write to.
    const template = html`<div
      part="calendar"
      role="dialog"
      tabindex="-1"
      aria-label=${word(field, 'dateCalendar', 'Calendar')}
    >
      <div id="header">
        ${this.#renderStep({ years: -1 }, word(field, 'datePreviousYear', 'Previous year'))}
        ${this.#renderStep({ months: -1 }, word(field, 'datePreviousMonth', 'Previous month'))}
        <div id="title" aria-live="polite" .textContent=${this.#write('title', cursor)}></div>
        ${this.#renderStep({ months: 1 }, word(field, 'dateNextMonth', 'Next month'))}
        ${this.#renderStep({ years: 1 }, word(field, 'dateNextYear', 'Next year'))}
      </div>
      <table role="grid" aria-labelledby="title" @keydown=${(event: KeyboardEvent) => this.#onGridKey(event)}>
        <thead>
          <tr>
            ${weeks[1]!.map(
              (day) =>
                html`<th scope="col" aria-label=${this.#write('weekday', day)}>
                  ${this.#write('initial', day)}
                </th>`,
            )}
          </tr>
        </thead>
        <tbody>
          ${weeks.map(
            (days) =>
              html`<tr>
                ${days.map((day) => this.#renderDay(day))}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>`;
    const hadFocus = this.#root.activeElement?.localName === 'td';
    render(template, this.#root);
    if (hadFocus) this.#focusCursor();
  }

  #renderStep(step: DateDuration, label: string): TemplateResult {
    const target = this.#cursor.add(step);
    const isForward = (step.years ?? step.months!) > 0;
    // One that was disabled outright would drop the focus.
    return html`<button
      type="button"
      class=${isForward ? 'next' : 'previous'}
      aria-label=${label}
      aria-disabled=${isSameMonth(this.#clamp(target), this.#cursor)}
      @click=${() => this.#moveTo(target, false)}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${ARROWS[step.years ? 0 : 1]!} /></svg>
    </button>`;
  }

  #renderDay(day: CalendarDate): TemplateResult {
    const isSelected = isoOf(day) === this.#field.value;
    const isToday = day.compare(today(getLocalTimeZone())) === 0;
    const number = this.#formats.day.formatToParts(day.toDate('UTC')).find(({ type }) => type === 'day');
    return html`<td
      role="gridcell"
      part="day${isToday ? ' today' : ''}${isSelected ? ' selected' : ''}"
      class=${isSameMonth(day, this.#cursor) ? '' : 'outside'}
      tabindex=${day.compare(this.#cursor) ? -1 : 0}
      aria-label=${this.#write('full', day)}
      aria-selected=${isSelected}
      aria-current=${isToday ? 'date' : 'false'}
      aria-disabled=${this.#clamp(day) !== day}
      @click=${() => this.#choose(day)}
      .textContent=${number!.value}
    ></td>`;
  }

  #write(format: 'title' | 'full' | 'weekday' | 'initial', day: CalendarDate): string {
    return this.#formats[format].format(day.toDate('UTC'));
  }

  #listen(button: HTMLElement): void {
    const [element, { signal }, { close }] = [this.#element, this.#abort, this.#options];
    const isInside = (event: Event): boolean =>
      event.composedPath().some((each) => each === element || each === button);
    document.addEventListener('pointerdown', (event) => isInside(event) || close(), {
      capture: true,
      signal,
    });
    // A press on the button closes it by its click, and must not first close it by taking the focus.
    button.addEventListener('mousedown', (event) => event.preventDefault(), { signal });
    // A day takes the focus from the keys alone, and a label around the field must not take it either.
    for (const type of ['mousedown', 'click'])
      element.addEventListener(type, (event) => event.preventDefault());
    element.addEventListener('focusout', ({ relatedTarget }) => relatedTarget && close(), { signal });
    element.addEventListener('keydown', (event) => {
      // Neither a shortcut nor a dialog around the field is meant.
      if (event.key === 'Enter' || event.key === ' ') event.stopPropagation();
      if (event.key === 'Tab') this.#keepFocus(event);
      if (event.key !== 'Escape') return;
      event.preventDefault();
      event.stopPropagation();
      close();
    });
  }

  #keepFocus(event: KeyboardEvent): void {
    const stops = [...this.#root.querySelectorAll<HTMLElement>('button, [tabindex="0"]')];
    const at = stops.indexOf(this.#root.activeElement as HTMLElement);
    event.preventDefault();
    stops.at((at + (event.shiftKey ? -1 : 1)) % stops.length)!.focus();
  }

  #onGridKey(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const cursor = this.#cursor;
    const right = getComputedStyle(this.#element).direction === 'rtl' ? -1 : 1;
    const page = event.shiftKey ? 'years' : 'months';
    const start = startOfWeek(cursor, this.#options.language);
    const target = {
      ArrowLeft: cursor.add({ days: -right }),
      ArrowRight: cursor.add({ days: right }),
      ArrowUp: cursor.add({ weeks: -1 }),
      ArrowDown: cursor.add({ weeks: 1 }),
      PageUp: cursor.add({ [page]: -1 }),
      PageDown: cursor.add({ [page]: 1 }),
      Home: start,
      End: start.add({ days: 6 }),
    }[event.key];
    if (target) this.#moveTo(target, true);
    else if (event.key !== 'Enter' && event.key !== ' ') return;
    else if (!event.repeat) this.#choose(cursor);
    event.preventDefault();
  }

  #moveTo(day: CalendarDate, focus: boolean): void {
    this.#cursor = day;
    this.render();
    if (focus) this.#focusCursor();
  }

  #focusCursor(): void {
    this.#root
      .querySelector<HTMLElement>('[tabindex="0"]')!
      .focus({ preventScroll: !this.#element.style.translate });
  }

  #choose(day: CalendarDate): void {
    if (this.#clamp(day) !== day) return;
    this.#options.close();
    this.#options.pick(isoOf(day));
  }

  /** The nearest day within the bounds, which is the same object if it is within them. */
  #clamp(day: CalendarDate): CalendarDate {
    const [min, max] = [this.#field.min ?? '0001-01-01', this.#field.max ?? '9999-12-31'].map(parseDate);
    const bound = day.compare(min!) < 0 ? min : day.compare(max!) > 0 ? max : undefined;
    return bound ? toCalendar(bound, day.calendar) : day;
  }

  async #place(anchor: HTMLElement): Promise<void> {
    if (!anchor.checkVisibility()) return this.#options.close();
    const { x, y } = await computePosition(anchor, this.#element, {
      strategy: 'fixed',
      placement: 'bottom-start',
      middleware: [offset(GAP), flip({ padding: GAP }), shift({ padding: GAP, crossAxis: true })],
    });
    this.#element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
  }
}

function isoOf(day: CalendarDate): string {
  return toCalendar(day, new GregorianCalendar()).toString();
}
