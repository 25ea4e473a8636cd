import { focusedElement } from './caret.js';

/**
 * Puts `next` into `parent` in that order. Other children are left alone.
 *
 * @param previous Those that are there already, in the order that they have now.
 * @param staying Those that must not move. They are in the same order in both lists.
 */
export function reorder(
  parent: Element,
  previous: readonly Element[],
  next: readonly Element[],
  staying?: ReadonlySet<Element>,
): void {
  // New elements at the end follow the last of ours, before any children that the page put after it.
  let cursor: Node | null = previous[0] ?? null;
  for (const element of next) {
    if (staying?.has(element) || element === cursor) cursor = element.nextSibling;
    else move(parent, element, cursor);
  }
}

function move(parent: Element, element: Element, before: Node | null): void {
  const { isConnected } = element;
  if (isConnected && element.matches(':focus-within')) {
    const focused = focusedElement()!;
    // Once a new parent has rendered its slot. Firefox keeps the focus, but without this drops the next key.
    queueMicrotask(() => {
      if ([focused, document.body].includes(focusedElement()!)) focused.focus({ preventScroll: true });
    });
  }
  if (isConnected && parent.isConnected && typeof parent.moveBefore === 'function')
    parent.moveBefore(element, before);
  else parent.insertBefore(element, before);
}
