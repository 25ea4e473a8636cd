import type { Bindable } from './bindable.js';

/** Watches the user's input in an element, so that its edits say how they were made, and compositions go undisturbed. */
export class Typing {
  #input: InputEvent | undefined;

  /** @param keys The editable keys. */
  constructor(binding: Bindable, keys: readonly string[], signal?: AbortSignal) {
    const { element } = binding;
    element.addEventListener('input', (event) => (this.#input = event as InputEvent), {
      capture: true,
      signal,
    });
    for (const type of ['compositionstart', 'compositionend', 'focusout']) {
      element.addEventListener(type, () => binding.node?.edits.compose(type === 'compositionstart', keys), {
        signal,
      });
    }
  }

  /** Whether the event that is being dispatched comes from typing, and not from a choice. */
  get isTyping(): boolean {
    return Boolean(this.#input?.eventPhase && this.#input.inputType);
  }
}
