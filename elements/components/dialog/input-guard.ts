/**
 * Keeps one act of the user from reaching two screens. When a dialog opens or closes between the halves of a
 * double click, or under a key that is held down, the rest would fall on whatever has appeared there.
 */

let listening = false;
/** Whether a dialog has opened or closed since the last fresh click, and since the last fresh key. */
let sinceClick = false;
let sinceKey = false;
/** Whether the press of the mouse that is under way is ignored. */
let ignoring = false;

/** A dialog has opened or closed. */
export function guardInput(): void {
  sinceClick = sinceKey = true;
  if (listening) return;
  listening = true;
  addEventListener('keydown', onKeyDown, true);
  for (const type of ['mousedown', 'mouseup', 'click', 'dblclick'] as const)
    addEventListener(type, onMouse, true);
}

function onKeyDown(event: KeyboardEvent): void {
  if (!event.repeat) sinceKey = false;
  else if (sinceKey && ['Enter', ' ', 'Escape'].includes(event.key)) ignore(event);
}

function onMouse(event: MouseEvent): void {
  if (event.type === 'mousedown') {
    // The third is let through, or a user who keeps clicking would never get anywhere.
    ignoring = sinceClick && event.detail === 2;
    sinceClick = false;
  }
  if (ignoring && event.detail === 2) ignore(event);
}

function ignore(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}
