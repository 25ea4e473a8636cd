import type { Tab } from '../../shared/client/tab.js';

interface Navigating {
  navigation?: { activation?: { from: unknown } | null };
}

/** The index of a frame in its parent, after that of the parent. Another origin's page tells this too. */
function placeOf(frame: Window): string {
  const { parent } = frame;
  let index = parent.length;
  while (index-- && parent[index] !== frame);
  return parent === frame ? '' : `${placeOf(parent)}/${index}`;
}

/**
 * The tab that this page is in, as kept in `sessionStorage`. A duplicated or opened tab starts with a
 * copy of that, so an id is taken over only if its page has left, or was discarded to save memory.
 */
export function browserTab(server: string): Tab {
  const framed = parent !== window;
  // The 1 is the version of what is stored.
  const base = `liitin 1 ${server} ${framed ? location.pathname : ''}`;
  // Frames share the storage of their tab. Each is known by its address and name, and by its place.
  const place = `${base} ${placeOf(window)} `;
  const address = ` ${location.search}${location.hash}|${window.name || frameElement?.id}`;
  let key = framed ? place + address : base;
  const save = (left?: boolean): void => {
    try {
      sessionStorage[key] = JSON.stringify({ ...tab, left });
    } catch {
      // Storage is forbidden or full, so the values last only as long as the page.
    }
  };
  let tab: Tab = { serial: 0, save };
  try {
    const keys = framed ? Object.keys(sessionStorage).filter((other) => other.startsWith(`${base} `)) : [];
    // One that is alone, or has come here from another address, is the frame that was in its place.
    const moved = parent.length < 2 || (window as Navigating).navigation?.activation?.from;
    const here = keys.filter((other) => moved && other.startsWith(place));
    for (const other of [key, ...keys.filter((other) => other.endsWith(address)), ...here, base]) {
      const stored = JSON.parse(sessionStorage.getItem(other)!) as (Tab & { left?: boolean }) | null;
      if (!stored || !(stored.left || (document as { wasDiscarded?: boolean }).wasDiscarded)) continue;
      tab = { ...stored, save };
      // At its next load, the page may give a frame its first address again.
      if (parent.length > 1 && here.includes(other)) key = other;
      sessionStorage.removeItem(other);
      break;
    }
  } catch {
    // Storage is forbidden.
  }
  addEventListener('pagehide', () => save(true));
  return tab;
}
