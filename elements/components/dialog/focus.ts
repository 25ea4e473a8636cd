import { focusedElement } from '../../dom/caret.js';

/**
 * Gives the focus to the content of a dialog that has just opened, where the platform could not: Firefox
 * looks into no slot, and the code of a field may still be loading.
 */
export async function focusContent(host: HTMLElement): Promise<void> {
  const initial = focusedElement();
  const all = (selector: string): HTMLElement[] => [...host.querySelectorAll<HTMLElement>(selector)];
  const loading = (): string | undefined =>
    all(':not(:defined)')
      .map(({ localName }) => localName)
      .find((tag) => tag.startsWith('lt-') && !customElements.get(tag));
  if (!host.shadowRoot!.activeElement && !loading()) return;

  for (let tag; (tag = loading());) {
    await customElements.whenDefined(tag);
    // By then it has rendered, and has its children.
    await new Promise((resolve) => setTimeout(resolve));
  }
  if (focusedElement() !== initial) return;
  const footer = all(':scope > [slot=footer], :scope > [slot=footer] *');
  const content = all('*').filter((element) => !footer.includes(element));
  for (const element of [...all('[autofocus]'), ...content, ...footer]) {
    element.focus();
    if (element.matches(':focus')) return;
  }
}
