/**
 * A click needs its control to be under the pointer both when the button goes down and when it comes up. So
 * whatever could move a control waits until the press has become a click.
 */

const LONGEST_MS = 1000;
/** A tap's click comes a while after its pointerup, if at all. A mouse's comes in the same task. */
const CLICK_MS = 300;
/** A pointer that has gone this many pixels is dragging something, and wants to see what that does. */
const DRAG = 16;

let pressed: Promise<void> | undefined;
let start: PointerEvent;
let release: () => void;
let timer: ReturnType<typeof setTimeout> | undefined;

function endIn(ms: number): void {
  clearTimeout(timer);
  timer = setTimeout(() => (pressed = void release()), ms);
}

function follow(event: PointerEvent): void {
  const { type, x, y, pointerType } = event;
  if (type === 'pointerdown') {
    const target = event.composedPath()[0] as Element;
    // A press on a long list itself is on its scroll bar, which is dragged with no pointermove.
    if (target.scrollHeight > 2 * target.clientHeight) return;
    start = event;
    pressed ??= new Promise((resolve) => (release = resolve));
    endIn(LONGEST_MS);
  } else if (pressed && (type !== 'pointermove' || Math.hypot(x - start.x, y - start.y) > DRAG)) {
    endIn(type === 'pointerup' && pointerType !== 'mouse' ? CLICK_MS : 0);
  }
}

/** Starts to follow the pointer. More calls do no more. */
export function watchPresses(): void {
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'click'] as const)
    addEventListener(type, follow, true);
}

/**
 * Runs `act` at once, or if a mouse button or a finger is down, after its click. Use it for a change that moves
 * things on the page. It waits for a second at most, and not for a drag.
 *
 * @returns A promise if it has to wait.
 */
export function afterPress(act: () => void): Promise<unknown> | undefined {
  return pressed ? pressed.then(act) : void act();
}
