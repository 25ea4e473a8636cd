/**
 * The keeper guards what Liitin shows against the page, and what the person has built up against both. A page of
 * plain fields and buttons has no use for it until something disturbs one, so its code loads on demand.
 */

import { focusedElement } from '../dom/caret.js';
import { ledgerOf, MARK } from '../dom/ledger.js';
import { awaitCode } from '../page/definitions.js';
import { page } from '../page/page.js';
import type { Keeper } from './keeper/keeper.js';
import { mixins } from './mixin-registry.js';

export let keeper: Keeper | undefined;
/** Present while its code is on the way. */
export let loading: Promise<unknown> | undefined;

/** The elements that wait for it, until it has come or failed to. */
let waiting: Set<Node> | undefined = new Set();
let watching: boolean;

/** @param needy What needs it. With none, this only makes up for a need that arose while the link was down. */
export function loadKeeper(needy?: Node): void {
  if (needy) waiting?.add(needy);
  // A browser may never try a failed import again.
  if (
    loading ||
    !waiting?.size ||
    [...page().connections.values()].some(({ status }) => status === 'offline')
  )
    return;
  // What has just been hidden is about to lose these.
  const focused = focusedElement() as HTMLInputElement;
  const { selectionStart, selectionEnd } = focused ?? {};
  loading = import('./keeper/keeper.js')
    .then(
      ({ start }) => (keeper = start(waiting!, focused, selectionStart, selectionEnd)),
      // All else works without it.
      () => {},
    )
    .finally(() => (loading = waiting = undefined));
  awaitCode(loading, '', focused);
}

/** Has the keeper load when an element needs it. It then looks for marks by itself. */
export function watchMarks(): void {
  if (watching) return;
  watching = true;
  mixins().expect(MARK, (element) => {
    const { mark } = ledgerOf(element);
    // A connector puts its own classes and size back.
    if (element.getAttribute(MARK) !== mark || !('connect' in element) || /^$|\["\w/.test(mark!))
      loadKeeper(element);
  });
}
