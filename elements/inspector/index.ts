/** `inspector.js`, which a page with `?debug` imports from a server that has `debug` on. */

import type { Dial } from '../../shared/client/link.js';
import type { ServerConnection } from '../connection.js';

/** @returns What the connection is to dial with, in place of `dial`. */
export function inspect(_connection: ServerConnection, dial: Dial): Dial {
  return dial;
}
