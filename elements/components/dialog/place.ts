import { focusedElement } from '../../dom/caret.js';

/** Where an element is, in a form that outlives it: itself and each ancestor, with the siblings that it had. */
export type Place = readonly { element: Element; before: Element | null; after: Element | null }[];

export function placeOf(element: Element | null | undefined): Place {
  if (!element || element.matches('body, html')) return [];
  const parent = element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  const step = { element, before: element.previousElementSibling, after: element.nextElementSibling };
  return [step, ...placeOf(parent)];
}

/** Whether it could keep the focus. A browser takes a frame to find that it cannot. */
export function isOperable(element: Element): boolean {
  return element.checkVisibility({ visibilityProperty: true }) && !element.matches(':disabled');
}

/** @returns Whether it took the focus. */
export function tryFocus(element: Element | undefined, options?: FocusOptions): boolean {
  if (!element || !isOperable(element)) return false;
  (element as HTMLElement).focus?.(options);
  return focusedElement() === element;
}

/** Focuses the nearest control on one side of a place. @returns Whether there was one. */
export function focusBeside(place: Place, side: 'before' | 'after'): boolean {
  const next = side === 'after' ? 'nextElementSibling' : 'previousElementSibling';
  return place.some((step) => {
    const first = step.element.isConnected ? step.element[next] : step[side];
    for (let sibling = first; sibling?.isConnected; sibling = sibling[next])
      if (focusWithin(sibling, side === 'before')) return true;
    return false;
  });
}

function focusWithin(element: Element, backwards: boolean): boolean {
  if ((element as HTMLElement).tabIndex >= 0 && element.localName !== 'dialog' && tryFocus(element))
    return true;
  const children =
    element instanceof HTMLSlotElement
      ? element.assignedElements({ flatten: true })
      : [...(element.shadowRoot ?? element).children];
  return (backwards ? children.reverse() : children).some((child) => focusWithin(child, backwards));
}
