import { focusedElement } from '../../dom/caret.js';
import { isAway, isWithin, type Place, type Places } from './places.js';

interface Held {
  readonly place: Place;
  selection?: [from: number, to: number | null, direction?: 'forward' | 'backward' | 'none'];
  /** Whether it was taken from the person, and so is to be given back. */
  lost?: boolean;
}

/**
 * Gives the focus and the selection back to a control that lost them by being moved, hidden, disabled or removed,
 * unless the person or a script has gone on to something else since.
 */
export class Focus {
  readonly #places: Places;
  #held: Held | undefined;

  /** @param schedule Has `restore` called soon. */
  constructor(places: Places, schedule: () => void) {
    this.#places = places;
    addEventListener('focusin', () => this.#follow(), true);
    addEventListener('focusout', () => (this.#read(), schedule()), true);
    // No focus event leaves a shadow root when the focus moves within it.
    for (const type of ['keyup', 'pointerup', 'input']) addEventListener(type, () => this.note(), true);
    addEventListener('pointerdown', () => this.isLost && (this.#held = undefined), true);
  }

  get element(): Element | undefined {
    return this.#held?.place.element;
  }

  get isLost(): boolean {
    return Boolean(this.#held?.lost);
  }

  /** Starts with what had the focus before this code was there. */
  begin(element: HTMLElement | null, from?: number | null, to?: number | null): void {
    // It may be back in use by now.
    const isLost = element && (isOutOfUse(element) || focusedElement() === document.body);
    const place = isLost ? this.#places.of(element) : undefined;
    if (place) this.#held = { place, lost: true, selection: from == null ? undefined : [from, to!] };
    this.note();
  }

  /** Call it before anything changes. */
  note(): void {
    const focused = focusedElement();
    if (focused === document.body || (this.isLost && focused === this.element)) return;
    this.#follow();
    this.#read();
  }

  /** An element is about to forget its component, and with that its text. */
  leave(host: HTMLElement): void {
    const held = this.#held;
    if (held?.place.host !== host) return;
    this.#read();
    held.lost ||= !host.isConnected;
  }

  restore(moved: ReadonlySet<Node>): void {
    const held = this.#held;
    if (!held) return;
    const { element } = held.place;
    const focused = focusedElement();
    if (focused !== element && focused !== document.body) return this.#follow();
    held.lost ||= isOutOfUse(element);
    if (!held.lost && focused !== element) {
      held.lost = isWithin(element, moved) || !element.checkVisibility({ visibilityProperty: true });
      // The person or a script has let go of it.
      if (!held.lost) this.#held = undefined;
    }
    const target = held.lost && (this.#places.find(held.place) as HTMLInputElement | undefined);
    if (!target || isAway(target)) return;
    // The person is in another frame, from which this would take them.
    if (window !== top && !document.hasFocus()) return void (this.#held = undefined);
    target.focus({ preventScroll: true });
    if (focusedElement() !== target) return;
    if (held.selection && typeof target.selectionStart === 'number')
      target.setSelectionRange(...held.selection);
    this.#held = undefined;
    this.note();
  }

  #follow(): void {
    const focused = focusedElement();
    if (focused === this.element) return;
    const place = focused && this.#places.of(focused);
    this.#held = place ? { place } : undefined;
  }

  #read(): void {
    const held = this.#held;
    if (!held || held.lost) return;
    const { selectionStart, selectionEnd, selectionDirection } = held.place.element as HTMLInputElement;
    if (typeof selectionStart === 'number')
      held.selection = [selectionStart, selectionEnd, selectionDirection!];
  }
}

function isOutOfUse(element: Element): boolean {
  return isAway(element) || element.matches(':disabled');
}
