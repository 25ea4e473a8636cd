import { lay, ledgerOf, MARK } from '../dom/ledger.js';

/** Makes sure that a wrapped element has a mark for a morph to drop. */
const WRAPPED = 'lt-wrapped';

/**
 * Minds what a wrapper's properties do to its element's markup. A copy of the element would take the attributes
 * that reflect them for the page's, and a morph resets them, with an input's text and an element's content.
 */
export class Reflections {
  readonly #element: HTMLElement;
  readonly #names = new Set<string>();

  /** @param rewrite Sets the properties again. */
  constructor(element: HTMLElement, signal: AbortSignal, rewrite: () => void) {
    this.#element = element;
    // One that Liitin made is in no markup.
    if (ledgerOf(element).putBack) return;
    const input = element as HTMLInputElement;
    let caret: { text: string; from: number | null; to: number | null } | undefined;
    const noteCaret = (): unknown =>
      (caret = { text: input.value, from: input.selectionStart, to: input.selectionEnd });
    for (const type of ['input', 'selectionchange', 'keyup'])
      element.addEventListener(type, noteCaret, { signal });

    lay(element, this, WRAPPED, '');
    const observer = new MutationObserver((records) => {
      if (!records.some(({ attributeName, oldValue }) => attributeName === WRAPPED && oldValue !== null))
        return;
      lay(element, this, WRAPPED, '');
      rewrite();
      if (typeof caret?.from === 'number' && caret.text === input.value)
        input.setSelectionRange(caret.from, caret.to);
    });
    observer.observe(element, { attributeFilter: [WRAPPED], attributeOldValue: true });
    signal.addEventListener('abort', () => {
      observer.disconnect();
      // The page's own values have been assigned, so the attributes are as they should be.
      for (const name of this.#names) ledgerOf(element).overrides.delete(name);
      lay(element, this, WRAPPED, undefined);
    });
  }

  /** Runs an assignment, and enters the attributes that it changes in the element's ledger. */
  record(assign: () => void): void {
    const element = this.#element;
    const { overrides, putBack } = ledgerOf(element);
    if (putBack) return assign();
    const before = new Map([...element.attributes].map(({ name, value }) => [name, value]));
    assign();
    for (const name of new Set([...before.keys(), ...element.getAttributeNames()])) {
      const [old, shown] = [before.get(name) ?? null, element.getAttribute(name)];
      if (old === shown || name === MARK) continue;
      const known = overrides.get(name);
      overrides.set(name, { shown, beneath: known?.shown === old ? known.beneath : old });
      lay(element, this, name, shown);
      this.#names.add(name);
    }
  }
}
