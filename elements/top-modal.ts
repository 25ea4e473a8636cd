/** The modal dialog that is on top, in the document or in any open shadow root. */
export function topModal(): HTMLDialogElement | undefined {
  // All else is inert, so whatever has the focus or can be hit, if only the backdrop, belongs to it.
  return (
    modalAround(innermost((root) => root.activeElement)) ??
    modalAround(innermost((root) => root.elementFromPoint(1, 1)))
  );
}

function innermost(pick: (root: DocumentOrShadowRoot) => Element | null): Element | null {
  let element = pick(document);
  while (element?.shadowRoot) {
    const inner = pick(element.shadowRoot);
    if (!element.shadowRoot.contains(inner)) break;
    element = inner;
  }
  return element;
}

function modalAround(element: Element | null | undefined): HTMLDialogElement | undefined {
  if (!element || element.matches('dialog:modal')) return (element as HTMLDialogElement) ?? undefined;
  return modalAround(
    element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot)?.host,
  );
}
