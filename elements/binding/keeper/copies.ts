import { discard, ledgerOf, write } from '../../dom/ledger.js';

/** The keys that get a value back. A mark is only markup, so it must not be able to set a handler or a URL. */
const HARMLESS =
  /^(\..|:(width|height|display|--lt-.*)$|(id|hidden|title|role|tabindex|placeholder|disabled|readonly|open)$|aria-|data-lt-)/;

/** Gives the copy of an element the page's own values back, where its original had the server's. */
export function cleanCopy(element: HTMLElement, mark: string): void {
  const { overrides } = ledgerOf(element);
  try {
    for (const [key, own] of JSON.parse(mark) as [string, string | null][]) {
      const text = HARMLESS.test(key) ? own : null;
      const override = overrides.get(key);
      if (override) override.beneath = text;
      else write(element, key, text);
    }
  } catch {
    // Liitin did not write this one.
  }
}

/** Removes the copy of an element that Liitin made, and the references to it that were copied along. */
export function discardCopy(element: HTMLElement): void {
  const { id } = element;
  const root = element.getRootNode() as Document;
  discard(element);
  if (!id || root.getElementById?.(id)) return;
  for (const described of root.querySelectorAll<HTMLElement>(`[aria-describedby~="${CSS.escape(id)}"]`)) {
    const others = described
      .getAttribute('aria-describedby')!
      .split(/\s+/)
      .filter((other) => other !== id);
    write(described, 'aria-describedby', others.join(' ') || null);
  }
}
