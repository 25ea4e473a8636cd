import { isCalendarDate } from '../../../shared/components/date-field.js';
import { languageOf } from '../../page/words.js';
import type { Popup, PopupField } from './popup.js';
import { Vocabulary } from './vocabulary.js';

interface PickerField extends PopupField {
  readonly connectionStatus: string;
  requestUpdate(): void;
}

let code: typeof Popup | undefined;

/** Opens a date field's calendar, whose code is loaded when one is first wanted. */
export class Picker {
  readonly #field: PickerField;
  readonly #pick: (date: string) => void;
  #popup: Popup | undefined;
  /** Counts closings, so that one made while the code loads is not overtaken by the opening. */
  #closings = 0;

  constructor(field: PickerField, pick: (date: string) => void) {
    this.#field = field;
    this.#pick = pick;
  }

  get isOpen(): boolean {
    return this.#popup !== undefined;
  }

  async open(): Promise<void> {
    const field = this.#field;
    const root = field.shadowRoot!;
    const button = root.getElementById('open')!;
    // Safari does not focus a button that is clicked.
    if (!root.activeElement) button.focus();
    const closings = this.#closings;
    // Chromium never retries an import that has failed, so none is begun in an outage.
    if (!code && field.connectionStatus !== 'offline')
      code = await import('./popup.js').then(({ Popup }) => Popup).catch(() => undefined);
    if (this.#popup || closings !== this.#closings || !root.activeElement) return;
    if (!code) return this.#openNative(button);
    const { language, calendar } = Vocabulary.of(languageOf(field));
    this.#popup = new code(field, button, {
      language,
      calendar,
      pick: this.#pick,
      close: () => this.close(),
    });
    field.requestUpdate();
  }

  refresh(): void {
    this.#popup?.render();
  }

  close(): void {
    const popup = this.#popup;
    this.#closings++;
    if (!popup) return;
    this.#popup = undefined;
    popup.remove();
    // After any update that this is part of.
    queueMicrotask(() => this.#field.requestUpdate());
  }

  /** The browser's own calendar needs no code from the server. */
  #openNative(button: HTMLElement): void {
    const { value, min, max } = this.#field;
    const input =
      button.parentElement!.querySelector<HTMLInputElement>('[type=date]') ?? document.createElement('input');
    Object.assign(input, { type: 'date', value: value ?? '', min: min ?? '', max: max ?? '9999-12-31' });
    input.style.cssText = 'width: 0; margin: 0; padding: 0; border: 0; visibility: hidden; order: -1';
    input.oninput = (event) => event.stopPropagation();
    input.onchange = () => isCalendarDate(input.value) && this.#pick(input.value);
    button.after(input);
    try {
      input.showPicker();
    } catch {
      // A frame from another origin may not, nor a click that is long past. The date can still be typed.
    }
  }
}
