/** Frames share their tab's `sessionStorage`, and nothing names one across a reload. So each is recognised by its looks. */

interface Looks {
  /** The query and the hash. */
  address: string;
  name: string;
  /** Its index in its parent, after that of the parent. */
  place: string;
}

/** Set on an `<iframe>` by each page of Liitin's that it shows. */
const VISITED = Symbol.for('liitin.visited');

const navigated = hasNavigated();

/**
 * The key of the stored tab that was most likely this frame's, or else a new one. Store a tab under it at once,
 * or the next frame may be given it too.
 *
 * @param base The key of the first frame with this path. Those of the others have a number after it.
 */
export function frameKey(base: string): string {
  const now: Looks = {
    address: location.search + location.hash,
    name: window.name || (frameElement?.id ?? ''),
    place: placeOf(window),
  };
  let best: { key: string; likeness: number; then?: Looks } | undefined;
  let key = base;
  for (let count = 1; key in sessionStorage; key = `${base} ${++count}`) {
    const then = load<Looks>(`${key} frame`);
    const isFree =
      load<{ left?: boolean }>(key)?.left || (document as { wasDiscarded?: boolean }).wasDiscarded;
    const likeness = isFree ? compare(then, now) : 0;
    if (likeness > (best?.likeness ?? 0)) best = { key, likeness, then };
  }
  key = best?.key ?? key;
  // When the page around it is reloaded, it starts from its first address again.
  if (!navigated || !best?.then) sessionStorage[`${key} frame`] = JSON.stringify(now);
  return key;
}

/** How well a stored frame fits this one. With 0, it is another frame. */
function compare(then: Looks | undefined, now: Looks): number {
  // It was stored by a release that told frames apart by their path alone.
  if (!then) return 1;
  const samePlace = then.place === now.place;
  const sameName = then.name === now.name;
  if (navigated && samePlace) return 7;
  if (then.address === now.address) return 3 + 2 * Number(sameName) + Number(samePlace);
  // Its query may hold a token that is new each time.
  return (now.name && sameName) || (samePlace && parent.length < 2) ? 2 : 0;
}

/** Whether this frame showed another page before, while the page around it stayed. */
function hasNavigated(): boolean {
  // A parent of another origin hides its elements.
  if (!frameElement) return document.referrer.split('?')[0] === location.origin + location.pathname;
  const visited = VISITED in frameElement;
  Object.assign(frameElement, { [VISITED]: true });
  return visited;
}

/** A parent of another origin tells this too. */
function placeOf(frame: Window): string {
  const { parent } = frame;
  if (parent === frame) return '';
  const siblings = Array.from({ length: parent.length }, (_, index) => parent[index]);
  return `${placeOf(parent)}/${siblings.indexOf(frame)}`;
}

function load<T>(key: string): T | undefined {
  return (JSON.parse(sessionStorage.getItem(key) ?? 'null') as T | null) ?? undefined;
}
