import type { LitElement } from 'lit';
import type { Sync } from '../../shared/components/field.js';
import { keepCaret } from '../caret.js';

type TextControl = HTMLInputElement | HTMLTextAreaElement;

export interface TextHost extends LitElement {
  value: string;
  sync: Sync;
  edit(key: 'value', value: string, options?: { defer?: boolean }): void;
}

/** Keeps a field's `value` and the text of its native `#control` in step, as the field's `sync` says. */
export class NativeInput {
  readonly #host: TextHost;
  #control: TextControl | undefined;
  #composing = false;
  #writing = false;
  /** Whether there is input that `sync: 'change'` has yet to send. */
  #uncommitted = false;

  constructor(host: TextHost) {
    this.#host = host;
  }

  /** Call it after each render. */
  show(): void {
    const host = this.#host;
    const control = (this.#control ??= this.#adopt(host.renderRoot.querySelector<TextControl>('#control')!));
    const text = host.value ?? '';
    if (this.#composing || control.value === text) return;
    this.#writing = true;
    keepCaret(host.shadowRoot, () => (control.value = text));
    this.#writing = false;
  }

  /** The user has finished a change. */
  commit(): void {
    const host = this.#host;
    if (this.#uncommitted && host.sync === 'change') host.edit('value', host.value);
    this.#uncommitted = false;
  }

  #read(): void {
    const host = this.#host;
    const { value } = this.#control!;
    if (value === host.value) return;
    this.#uncommitted = true;
    host.edit('value', value, { defer: host.sync !== 'input' });
  }

  #adopt(control: TextControl): TextControl {
    const compose = (composing: boolean): void => {
      this.#composing = composing;
      this.#host.requestUpdate();
    };
    control.addEventListener('input', () => {
      this.#read();
      // With no focus no blur will follow: a password manager has filled it in.
      if (!control.matches(':focus')) this.commit();
    });
    control.addEventListener('change', () => {
      this.#read();
      this.commit();
      // The native event does not leave the shadow root.
      this.#host.dispatchEvent(new Event('change', { bubbles: true }));
    });
    control.addEventListener('compositionstart', () => compose(true));
    control.addEventListener('compositionend', () => compose(false));
    control.addEventListener('blur', () => {
      compose(false);
      this.commit();
    });

    // A script that assigns to the control fires no event at all.
    const prototype = Object.getPrototypeOf(control) as object;
    return Object.defineProperty(control, 'value', {
      configurable: true,
      get: () => Reflect.get(prototype, 'value', control) as string,
      set: (text: string) => {
        Reflect.set(prototype, 'value', text, control);
        if (this.#writing) return;
        this.#read();
        this.commit();
      },
    });
  }
}
