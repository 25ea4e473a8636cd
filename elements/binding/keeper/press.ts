import { focusedElement } from '../../dom/caret.js';
import { isAway, isWithin, type Place, type Places } from './places.js';

/** What a click does something to, though it may land on a part of it. */
const CONTROL = 'button, a[href], input, select, textarea, label, summary, [role=button]';
/** What the space bar clicks. */
const SPACED = 'button, summary, input:is([type=checkbox], [type=radio], [type=button], [type=submit])';
/** How long after a finger has lifted its click may come. */
const TAP_MS = 400;

interface Pressed {
  readonly place: Place;
  /** The very element that the pointer went down on. */
  readonly hit: Element;
  /** Where the control and its component were then. */
  readonly box: DOMRect;
  readonly hostBox: string;
  moved?: boolean;
  /** Present from the release until the click. */
  release?: PointerEventInit;
}

/**
 * Makes a press end in one click on the control that it began on, though that has been moved or made anew
 * meanwhile. A browser would click whatever holds both the old place and the new, or nothing.
 */
export class Press {
  readonly #places: Places;
  #pressed: Pressed | undefined;

  constructor(places: Places) {
    this.#places = places;
    addEventListener('pointerdown', (event) => event.isPrimary && this.#down(event, !event.button), true);
    addEventListener('pointerup', (event) => event.isPrimary && this.#up(event), true);
    addEventListener('click', (event) => this.#click(event), true);
    for (const type of ['pointercancel', 'contextmenu'])
      addEventListener(type, () => (this.#pressed = undefined), true);
    addEventListener(
      'keydown',
      (event) => {
        if (event.key === ' ' && !event.repeat) this.#down(event, Boolean(focusedElement()?.matches(SPACED)));
      },
      true,
    );
    addEventListener('keyup', (event) => event.key === ' ' && this.#up(event), true);
  }

  get element(): Element | undefined {
    return this.#pressed?.place.element;
  }

  check(moved: ReadonlySet<Node>): void {
    const pressed = this.#pressed;
    if (pressed) pressed.moved ||= isWithin(pressed.hit, moved) || isAway(pressed.hit);
  }

  #down(event: Event, counts: boolean): void {
    this.#finish();
    const path = event.composedPath().filter((target) => target instanceof Element);
    const hit = path[0];
    const place = counts && hit && this.#places.of(path.find((at) => at.matches(CONTROL)) ?? hit);
    this.#pressed = place
      ? { place, hit, box: place.element.getBoundingClientRect(), hostBox: boxOf(place.host) }
      : undefined;
  }

  #up(event: PointerEvent | KeyboardEvent): void {
    const pressed = this.#pressed;
    this.#pressed = undefined;
    const control = pressed && this.#places.find(pressed.place);
    if (!control) return;
    const { place, hit, box, hostBox } = pressed;
    const { clientX, clientY, screenX, screenY, pointerType, pointerId } = event as PointerEvent;
    const { altKey, ctrlKey, metaKey, shiftKey } = event;
    const replaced = pressed.moved || !hit.isConnected;
    const disturbed = replaced || (pointerType !== undefined && boxOf(place.host) !== hostBox);
    // To slide off a control is to change one's mind.
    const held = clientX >= box.left && clientX <= box.right && clientY >= box.top && clientY <= box.bottom;
    if (!disturbed || !(held || event.composedPath().includes(control))) return;
    const pointer = {
      clientX,
      clientY,
      screenX,
      screenY,
      pointerType,
      pointerId,
      detail: pointerType ? 1 : 0,
    };
    pressed.release = { ...pointer, altKey, ctrlKey, metaKey, shiftKey };
    this.#pressed = pressed;
    setTimeout(() => this.#pressed === pressed && this.#finish(), pointerType === 'touch' ? TAP_MS : 0);
  }

  #click(event: MouseEvent): void {
    const pressed = this.#pressed;
    if (!pressed?.release) return;
    if (event.composedPath().includes(this.#places.find(pressed.place)!)) this.#pressed = undefined;
    else if (event.isTrusted) {
      event.stopImmediatePropagation();
      event.preventDefault();
      pressed.release.detail = event.detail;
      this.#finish();
    }
  }

  #finish(): void {
    const pressed = this.#pressed;
    this.#pressed = undefined;
    const control = pressed?.release && this.#places.find(pressed.place);
    if (!control || isAway(control) || control.matches(':disabled') || control.closest('[inert]')) return;
    const flags = { bubbles: true, composed: true, cancelable: true, view: window };
    control.dispatchEvent(new PointerEvent('click', { ...pressed.release, ...flags }));
  }
}

function boxOf(element: Element): string {
  return JSON.stringify(element.getBoundingClientRect());
}
