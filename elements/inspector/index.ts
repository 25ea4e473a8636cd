/** `inspector.js`, which a page with `?debug` imports from a server that has `debug` on. */

import '../client/lit-policy.js';
import type { Dial } from '../../shared/client/link.js';
import type { ServerConnection } from '../connection/connection.js';
import { InspectorElement } from './inspector.js';

const TAG = 'lt-inspector';

/** @returns What the connection is to dial with, in place of `dial`. */
export function inspect(connection: ServerConnection, dial: Dial): Dial {
  // Each of a page's servers sends a copy of this module, and the first one's panel shows them all.
  if (!customElements.get(TAG)) customElements.define(TAG, InspectorElement);
  return (customElements.get(TAG) as typeof InspectorElement).shared.watch(connection, dial);
}
