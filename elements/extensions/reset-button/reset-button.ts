import { html, render } from 'lit';
import { resetButton } from '../../../shared/extensions/reset-button.js';
import { Mixin } from '../../model/mixin.js';
import { followWords, word } from '../../page/words.js';
import { Adornments } from '../../parts/adornments/adornments.js';
import { whenTextControl, type TextControl } from '../../parts/text-control.js';
import { watchValue } from './watch-value.js';

declare module '../../page/words.js' {
  interface WordTable {
    resetButton: string;
  }
}

const cross = html`<svg viewBox="0 0 16 16" aria-hidden="true">
  <path d="M4 4l8 8m0-8l-8 8" stroke="currentColor" stroke-width="1.6" stroke-linecap="round" />
</svg>`;

/**
 * `lt-reset-button`: a button that empties a field, shown while there is text that the user may change.
 *
 * @fires clear - After the field's own `input` and `change`.
 * @csspart reset-button
 */
export class ResetButtonMixin extends Mixin(resetButton) {
  readonly #button = document.createElement('button');
  readonly #attributes = new MutationObserver(() => this.#check());
  #control: TextControl | undefined;

  override connectedCallback(): void {
    const [button, signal] = [this.#button, this.abortSignal];
    button.type = 'button';
    button.part.add('reset-button');
    render(cross, button);
    followWords(this);
    whenTextControl(this, resetButton.attribute, (control) => {
      this.#control = control;
      // A blur would commit, and perhaps validate, the text that is about to go.
      button.addEventListener('mousedown', (event) => event.preventDefault(), { signal });
      button.addEventListener('click', () => this.#clear(control), { signal });
      watchValue(control, () => this.#check(), signal);
      this.movedCallback();
    });
  }

  override updated(): void {
    if (!this.#control) return;
    const adornments = Adornments.of(this.#control);
    this.#button.ariaLabel = this.label || word(this.ownerElement, 'resetButton', 'Clear');
    if (this.#wanted) adornments.show(this.#button, 'end');
    else adornments.remove(this.#button);
  }

  override movedCallback(): void {
    this.#attributes.disconnect();
    // A fieldset disables all that is in it.
    for (
      let node: Element | null | undefined = this.#control;
      node;
      node = node.parentElement?.closest('fieldset')
    )
      this.#attributes.observe(node, { attributeFilter: ['disabled', 'readonly', 'value'] });
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    this.#attributes.disconnect();
    if (this.#control) Adornments.of(this.#control).remove(this.#button);
  }

  get #wanted(): boolean {
    const control = this.#control!;
    // A number input has no value while its text is no number.
    const hasText = control.value !== '' || control.validity.badInput;
    return hasText && !this.disabled && !control.readOnly && !control.matches(':disabled');
  }

  /** Most keystrokes change nothing, and then cost no layout. */
  #check(): void {
    if (this.#wanted !== this.#button.isConnected) this.requestUpdate();
  }

  #clear(control: TextControl): void {
    control.focus();
    // As typing does, this passes by any accessor on the control: React ignores input that it saw assigned.
    Reflect.set(Object.getPrototypeOf(control) as object, 'value', '', control);
    control.dispatchEvent(
      new InputEvent('input', { bubbles: true, composed: true, inputType: 'deleteContent' }),
    );
    control.dispatchEvent(new Event('change', { bubbles: true }));
    this.emit('clear');
  }
}
