import type { RemoteNode } from '../../shared/client/remote-node.js';
import { LiitinError } from '../../shared/values/error.js';

/** Dispatches `lt-error`, and logs the error unless a listener calls `preventDefault()`. */
export function dispatchError(error: LiitinError, element?: Element): void {
  const event = new CustomEvent('lt-error', {
    detail: error,
    bubbles: true,
    composed: true,
    cancelable: true,
  });
  // From an element that has left the page, the event would reach no one.
  if ((element?.isConnected ? element : document).dispatchEvent(event)) console.error(error);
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
