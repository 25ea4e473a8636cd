import { claim } from './ledger.js';

/**
 * Shows an element above all else, as a popover. It goes into the modal dialog that is on top, outside which
 * nothing is announced or can be clicked. No event tells of every dialog, so call this now and then.
 *
 * @returns Whether it moved.
 */
export function showOnTop(element: HTMLElement): boolean {
  const modal = topModal();
  const host = (modal?.getRootNode() as ShadowRoot | undefined)?.host;
  // In the light DOM where that is possible, so that a theme reaches its parts.
  const parent = host?.localName === 'lt-dialog' ? host : (modal ?? document.body);
  if (element.parentNode === parent && element.matches(':popover-open')) return false;
  element.popover = 'manual';
  // The next call puts it back.
  claim(element, () => {});
  parent.append(element);
  element.showPopover();
  return true;
}

/** Whether a modal dialog is open that the element is not in. All of the page is behind one if `<html>` is. */
export function isBehindModal(element: Element): boolean {
  const modal = topModal();
  if (!modal || modal.parentNode === element.shadowRoot) return false;
  let around = modalAround(element);
  while (around && around !== modal) around = modalAround(flatParent(around));
  return !around;
}

/** The modal dialog that is on top, in the document or in any open shadow root. */
function topModal(): HTMLDialogElement | undefined {
  // All else is inert, so whatever has the focus or can be hit, if only the backdrop, belongs to it.
  return (
    modalAround(innermost((root) => root.activeElement)) ??
    modalAround(innermost((root) => root.elementFromPoint(innerWidth / 2, 1)))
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
  return modalAround(flatParent(element));
}

function flatParent(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
}
