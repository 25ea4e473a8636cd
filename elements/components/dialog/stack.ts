/** The page's open dialogs, in the order that they opened, and the focus as it passes between them. */

import { afterRender } from '../../page/after-render.js';
import { focusContent } from './focus.js';
import { guardInput } from './input-guard.js';
import { FocusKeeper } from './keeper.js';
import type { Place } from './place.js';

/** What the stack needs of a dialog. */
export interface Layer {
  readonly host: HTMLElement;
  readonly dialog: HTMLDialogElement;
  isWanted(): boolean;
  /** Whether the user may not close it. */
  isLocked(): boolean;
}

interface Entry {
  readonly layer: Layer;
  /** Where the focus was before it opened, and then where it was before each that it covered. */
  readonly openers: readonly Place[];
}

const keeper = new FocusKeeper();
let stack: Entry[] = [];
/** Those that may have to open or close. */
const changed = new Set<Layer>();
/** Where the focus was before those changed. */
let before: Place = [];

/**
 * Opens or closes a dialog as it is wanted. That waits until all of one message has rendered: its children are
 * there to take the focus by then, and one that was only moved never closes.
 */
export function arrange(layer: Layer): void {
  if (!changed.size) {
    keeper.listen();
    before = keeper.place;
    afterRender(settle);
  }
  changed.add(layer);
}

export function isTop(layer: Layer): boolean {
  return stack.at(-1)?.layer === layer;
}

function settle(): void {
  const layers = [...changed];
  changed.clear();
  const previous = stack;
  const staying = previous.filter(({ layer }) => layer.isWanted());
  for (const { layer } of previous.filter((entry) => !staying.includes(entry)).reverse())
    layer.dialog.close();

  // One that was moved has left the top layer, and can only return at the top.
  const broken = staying.findIndex(({ layer }) => !layer.dialog.matches(':modal'));
  for (const { layer } of broken < 0 ? [] : staying.slice(broken)) {
    layer.dialog.close();
    layer.dialog.showModal();
    // It comes back above the dialog by itself.
    layer.host.querySelector<HTMLElement>('lt-notifications:popover-open')?.hidePopover();
  }

  const top = previous.at(-1);
  const places = [before, ...(top?.openers ?? [])];
  stack = [...staying];
  const opening = layers.filter((layer) => layer.isWanted() && !stack.some((entry) => entry.layer === layer));
  // One in another can open only after that, and is told when it can be seen.
  for (const layer of opening) {
    stack.push({ layer, openers: places });
    layer.dialog.close();
    layer.dialog.showModal();
    void focusContent(layer.host);
  }
  for (const layer of layers) allowEscape(layer, true);

  if (stack.at(-1) !== top) guardInput();
  else if (broken < 0) return;
  keeper.keep(stack.at(-1)?.layer.dialog, opening.length ? [] : places);
  if (stack.length) addEventListener('keydown', onKeyDown, true);
  else removeEventListener('keydown', onKeyDown, true);
}

/** At one Escape, a browser closes all the dialogs that opened with no click or key between them. */
function onKeyDown({ key }: KeyboardEvent): void {
  if (key !== 'Escape') return;
  for (const { layer } of stack) allowEscape(layer, isTop(layer));
  setTimeout(() => stack.forEach(({ layer }) => allowEscape(layer, true)));
}

function allowEscape({ dialog, isLocked }: Layer, allowed: boolean): void {
  if (allowed && !isLocked()) dialog.removeAttribute('closedby');
  else dialog.setAttribute('closedby', 'none');
}
