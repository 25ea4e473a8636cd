import type { Tab } from '../../shared/client/tab.js';

/**
 * The tab that this page is in, as kept in `sessionStorage`. A duplicated or opened tab starts with a
 * copy of that, so an id is taken over only if its page has left, or was discarded to save memory.
 */
export async function browserTab(server: string): Promise<Tab> {
  // The 1 is the version of what is stored.
  let key = `liitin 1 ${server} `;
  const save = (left?: boolean): void => {
    try {
      sessionStorage[key] = JSON.stringify({ ...tab, left });
    } catch {
      // Storage is forbidden or full, so the values last only as long as the page.
    }
  };
  let tab: Tab = { serial: 0, save };
  try {
    // Frames share the storage of their tab.
    if (parent !== window) {
      key += location.pathname;
      key = (await import('./frame-key.js')).frameKey(key);
    }
    const stored = JSON.parse(sessionStorage[key] as string) as Tab & { left?: boolean };
    if (stored.left || (document as { wasDiscarded?: boolean }).wasDiscarded) tab = { ...stored, save };
  } catch {
    // There is none.
  }
  save();
  addEventListener('pagehide', () => save(true));
  return tab;
}
