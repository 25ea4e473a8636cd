import type { ClientStatus } from '../../shared/client/status.js';
import { connectionNamed } from './connection.js';

/** How a connection stands. */
export interface ConnectionActivity {
  readonly status: ClientStatus;
  /** The number of the oldest call, event or edit that awaits its answer, if any does. */
  readonly oldestPending: number | undefined;
}

/**
 * Calls `listener` at once, and whenever a connection's activity may have changed. It opens no socket.
 *
 * @param name The connection's name. Default: the default one.
 * @returns A function that stops it.
 */
export function watchConnection(listener: (activity: ConnectionActivity) => void, name = ''): () => void {
  const connection = connectionNamed(name);
  const tell = (): void => {
    try {
      listener({ status: connection.status, oldestPending: connection.client?.requests.oldest?.id });
    } catch (error) {
      // It is called in the midst of the client's own work, which must go on.
      reportError(error);
    }
  };
  connection.watchers.add(tell);
  tell();
  return () => void connection.watchers.delete(tell);
}
