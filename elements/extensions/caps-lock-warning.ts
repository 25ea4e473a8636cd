import { capsLockWarning } from '../../shared/extensions/caps-lock-warning.js';
import { Mixin } from '../model/mixin.js';
import { word } from '../page/words.js';
import { Bubble } from '../parts/bubble.js';
import { whenTextControl, type TextControl } from '../parts/text-control.js';

declare module '../page/words.js' {
  interface WordTable {
    capsLockWarning: string;
  }
}

/** `lt-caps-lock-warning`: shows and announces `text` while Caps Lock is on and the field has focus. */
export class CapsLockWarningMixin extends Mixin(capsLockWarning) {
  #control: TextControl | undefined;
  #bubble: Bubble | undefined;
  #locked = false;

  override connectedCallback(): void {
    const signal = this.abortSignal;
    whenTextControl(this, capsLockWarning.attribute, (control) => {
      this.#control = control;
      this.#bubble = new Bubble(control, 'alert', () => this.#set(false));
      // It often lies over the form's button, and must not take the click.
      this.#bubble.element.style.pointerEvents = 'none';
      // Only an event tells the state. Systems differ on whether Caps Lock's own keydown or keyup has the new one.
      const read = (event: Event): void => {
        // Autofill sends a keydown that is no keyboard event.
        if (event instanceof KeyboardEvent || event instanceof MouseEvent)
          this.#set(event.getModifierState('CapsLock'));
      };
      for (const type of ['keydown', 'keyup', 'mouseup']) control.addEventListener(type, read, { signal });
      control.addEventListener('blur', () => this.#set(false), { signal });
    });
  }

  override updated(): void {
    const [control, bubble] = [this.#control, this.#bubble];
    if (!control || !bubble) return;
    if (!this.#locked || this.disabled || !control.matches(':focus:read-write')) return bubble.remove();
    bubble.element.textContent = this.text || word(this.ownerElement, 'capsLockWarning', 'Caps Lock is on');
    bubble.mount(control);
    bubble.open(this.placement);
  }

  override movedCallback(): void {
    this.#set(false);
  }

  override disconnectedCallback(): void {
    this.#bubble?.remove();
  }

  #set(locked: boolean): void {
    if (locked === this.#locked) return;
    this.#locked = locked;
    this.requestUpdate();
  }
}
