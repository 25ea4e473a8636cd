import type { LiitinError } from '../../../shared/values/error.js';
import { page } from '../../page/page.js';

type Field = HTMLElement & { value?: unknown; readOnly?: boolean; disabled?: boolean };

const SECRET = /password|one-time-code|cc-number|cc-csc/;
const TYPED = /^(text|textarea|search|email|url|tel|number|date|time|datetime-local|month|week)$/;

/** What the user entered in a field, and the server does not have. */
export class LostInput {
  /** The input as text, if it may be shown. */
  readonly text: string;

  readonly #field: Field;
  readonly #value: unknown;
  /** The component that the field showed. Input must not be put into another's. */
  readonly #node: unknown;

  constructor({ message, value }: LiitinError, field: Field) {
    const inner = descendants(field);
    const isSecret = inner.some((element) =>
      SECRET.test(
        `${element.localName} ${element.getAttribute('type')} ${element.getAttribute('autocomplete')}`,
      ),
    );
    // What has no place to type in that can be seen may be a password too, or a key that means nothing to the user.
    const isTyped = inner.some(
      (element) => TYPED.test((element as HTMLInputElement).type) || element.hasAttribute('contenteditable'),
    );
    // A number or a date that could not be read travels with its text.
    const text = (value as { text?: unknown } | null)?.text ?? value;
    this.text = isTyped && !isSecret && /string|number/.test(typeof text) ? String(text) : '';
    this.#field = field;
    this.#value = value;
    // The key is named only in the message.
    const fits = /^\S+ value:/.test(message) && text === value && (isTyped || isSecret);
    this.#node = fits && page().nodes.get(field);
  }

  /** Whether the field is there, and would take the input now. */
  get canRestore(): boolean {
    const field = this.#field;
    return (
      !!this.#node &&
      this.#node === page().nodes.get(field) &&
      field.checkVisibility() &&
      !(field.readOnly || field.disabled || field.closest('[inert]') || field.matches(':state(failed)'))
    );
  }

  /** Enters it again, as the user's edit. */
  restore(): void {
    this.#field.value = this.#value;
    for (const type of ['input', 'change']) this.#field.dispatchEvent(new Event(type, { bubbles: true }));
    this.#field.focus();
  }
}

/** An element and all that is in it, through open shadow roots. */
function descendants(element: Element): Element[] {
  return [element, ...[...element.children, ...(element.shadowRoot?.children ?? [])].flatMap(descendants)];
}
