import { connectionNamed } from '../connection/connection.js';

/**
 * Only in a development bundle. A tag cannot be defined twice, so new element code needs a new page.
 * `liitin dev` restarts the server after each build, and so the time to look is when the link comes back.
 *
 * @param script The URL of client.js, whose text has the hashes of all the rest.
 */
export function reloadOnRebuild(script: string): void {
  const read = (): Promise<string | undefined> =>
    fetch(script).then(
      (response) => (response.ok ? response.text() : undefined),
      () => undefined,
    );
  const loaded = read();
  const connection = connectionNamed('');
  let wasOffline = false;
  connection.watchers.add(async () => {
    wasOffline ||= connection.status === 'offline';
    if (!wasOffline || connection.status !== 'live') return;
    wasOffline = false;
    const current = await read();
    if (current && current !== (await loaded)) location.reload();
  });
}
