import type { Sync } from '../../shared/parts/field.js';
import { bindingOf } from '../binding/bindable.js';
import { keepCaret } from '../dom/caret.js';

/** What a native input needs of its field. */
interface InputHost extends HTMLElement {
  readonly sync: Sync;
  readonly debounce?: number;
  edit(key: 'value', value: unknown, options?: { defer?: boolean }): void;
  requestUpdate(): void;
}

/** The field's protected hooks, which say how its value and its control correspond. */
interface Hooks {
  value(): unknown;
  read(): unknown;
  shows(value: unknown): boolean;
  write(): void;
}

/** Keeps a field's value and its native control in step, as the field's `sync` says. */
export class NativeInput {
  readonly #host: InputHost;
  readonly #hooks: Hooks;
  #composing = false;
  #writing = false;

  constructor(host: InputHost, control: HTMLElement, hooks: Hooks) {
    this.#host = host;
    this.#hooks = hooks;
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
    if (this.#composing || this.#isShown) return;
    this.#writing = true;
    keepCaret(this.#host.shadowRoot, this.#hooks.write);
    this.#writing = false;
  }

  /** Takes what the control has as the user's edit. */
  read(): void {
    const host = this.#host;
    const entry = this.#hooks.read();
    if (this.#isShown) return;
    const { sync, debounce } = host;
    host.edit('value', entry, { defer: sync !== 'input' || !!debounce });
    if (sync === 'input') this.commit(debounce);
  }

  /** The user has finished a change, or will have if there is no more input for `ms`. */
  commit(ms?: number): void {
    if (this.#host.sync !== 'deferred') bindingOf(this.#host)?.node?.editor?.release(ms);
  }

  get #isShown(): boolean {
    return this.#hooks.shows(this.#hooks.value());
  }
}
