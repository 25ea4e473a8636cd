/** A browser that translates the page swaps the text nodes which Lit writes to for `<font>` elements. */

import { keeper, loading, loadKeeper } from './load-keeper.js';

/** What others have done in render roots since a translation began, and the keeper has yet to see. */
const changes: MutationRecord[] = [];
let observer: MutationObserver | undefined;

function take(records: MutationRecord[]): void {
  if (keeper) return keeper.changed(changes.splice(0).concat(records));
  if (
    changes.length ||
    records.some(({ addedNodes }) => [...addedNodes].some((node) => node.nodeName === 'FONT'))
  )
    for (const record of records) changes.push(record);
  loadKeeper(changes[0]?.target);
}

export function watchRoot(root: Node): void {
  (observer ??= new MutationObserver(take)).observe(root, { childList: true, subtree: true });
}

/** Renders with Lit's own nodes in place, which may have to wait for the keeper. */
export function guardRender(root: Node, render: () => void, canWait: boolean): void {
  take(observer?.takeRecords() ?? []);
  if (canWait && changes.length && loading) return void loading.then(() => guardRender(root, render, true));
  const done = keeper?.rendering(root);
  try {
    render();
  } finally {
    done?.();
    observer?.takeRecords();
  }
}
