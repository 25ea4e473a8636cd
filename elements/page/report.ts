import type { RemoteNode } from '../../shared/client/remote-node.js';
import { LiitinError } from '../../shared/values/error.js';

let show: ((error: LiitinError, element?: Element) => void) | undefined;

/** Says what shows failures to the user. That takes more than this layer has. */
export function showErrorsWith(shower: typeof show): void {
  show = shower;
}

/**
 * Dispatches `lt-error`. Unless a listener calls `preventDefault()`, the error is logged, and if it is that of a
 * call, an event or an edit, the user is told.
 */
export function dispatchError(error: LiitinError, element?: Element): void {
  // A page that is being left closes its connection, and what was under way then has not failed.
  if (window.event?.type === 'pagehide') return;
  const event = new CustomEvent('lt-error', {
    detail: error,
    bubbles: true,
    composed: true,
    cancelable: true,
  });
  // From an element that has left the page, the event would reach no one.
  if (!(element?.isConnected ? element : document).dispatchEvent(event)) return;
  console.error(error);
  show?.(error, element);
}

/** Names an element in an error, as in `<lt-label connect="name">`. */
export function describeElement(element: Element & { connect?: string }, connect = element.connect): string {
  return `<${element.localName}${connect ? ` connect="${connect}"` : ''}>`;
}

/** The error for an element that cannot show the node which it was given. */
export function wrongElement(element: Element, node: RemoteNode): LiitinError {
  const { tag, wrapping } = node.type;
  const remedy = node.isExtension
    ? `${tag}-connect`
    : `that tag${wrapping ? ' with lt-connect' : ''}, or <lt-outlet>`;
  return new LiitinError(
    'wrong-element',
    `${describeElement(element)}: the component is a ${node.subject}. Use ${remedy}.`,
  );
}
