import type { LiitinError } from '../shared/error.js';

/** Dispatches `lt-error`, and logs the error unless a listener calls `preventDefault()`. */
export function report(error: LiitinError, element?: Element): void {
  const event = new CustomEvent('lt-error', {
    detail: error,
    bubbles: true,
    composed: true,
    cancelable: true,
  });
  // From an element that has left the page, the event would reach no one.
  if ((element?.isConnected ? element : document).dispatchEvent(event)) console.error(error);
}

/** Names an element in an error. */
export function subjectOf(element: Element & { connect?: string }): string {
  return `<${element.localName}${element.connect ? ` connect="${element.connect}"` : ''}>`;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'lt-error': CustomEvent<LiitinError>;
  }
}
