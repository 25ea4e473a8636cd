import { keepCaret } from '../dom/caret.js';
import type { FieldElement } from './field.js';

/** Keeps a field's value and its native control in step, as the field's `sync` says. */
export class NativeInput {
  readonly #host: FieldElement;
  #composing = false;
  #writing = false;
  /** Whether there is input that `sync: 'change'` has yet to send. */
  #uncommitted = false;

  constructor(host: FieldElement, control: HTMLElement) {
    this.#host = host;
    const compose = (composing: boolean): void => {
      this.#composing = composing;
      host.requestUpdate();
    };
    control.addEventListener('input', () => {
      this.read();
      // With no focus no blur will follow: a password manager has filled it in.
      if (!control.matches(':focus')) this.commit();
    });
    control.addEventListener('change', () => {
      this.read();
      this.commit();
      // The native event does not leave the shadow root.
      host.dispatchEvent(new Event('change', { bubbles: true }));
    });
    control.addEventListener('compositionstart', () => compose(true));
    control.addEventListener('compositionend', () => compose(false));
    control.addEventListener('blur', () => {
      compose(false);
      this.commit();
    });

    // A script that assigns to the control fires no event at all.
    const prototype = Object.getPrototypeOf(control) as object;
    Object.defineProperty(control, 'value', {
      configurable: true,
      get: () => Reflect.get(prototype, 'value', control) as string,
      set: (text: string) => {
        Reflect.set(prototype, 'value', text, control);
        if (this.#writing) return;
        this.read();
        this.commit();
      },
    });
  }

  /** Call it after each render. */
  show(): void {
    const host = this.#host;
    if (this.#composing || host.controlShows(host.entry)) return;
    this.#writing = true;
    keepCaret(host.shadowRoot, () => host.writeControl());
    this.#writing = false;
  }

  /** Takes what the control has as the user's edit. */
  read(): void {
    const host = this.#host;
    const entry = host.readControl();
    if (host.controlShows(host.entry)) return;
    this.#uncommitted = true;
    host.edit('value', entry, { defer: host.sync !== 'input' });
  }

  /** The user has finished a change. */
  commit(): void {
    const host = this.#host;
    if (this.#uncommitted && host.sync === 'change') host.edit('value', host.entry);
    this.#uncommitted = false;
  }
}
