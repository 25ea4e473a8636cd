import { isAway, isWithin, type Place, type Places } from './places.js';

/** How many scroll positions are remembered. */
const REMEMBERED = 50;
/** How long content may take to come, before a position that lies beyond it is given up. */
const CONTENT_MS = 2000;

interface Position {
  readonly place: Place;
  readonly top: number;
  readonly left: number;
  /** Whether the element has lost it. */
  due?: boolean;
  giveUpAt?: number;
}

/** Gives a scroll position back to a component that was moved, or removed and added again. */
export class Scrolls {
  readonly #places: Places;
  readonly #positions = new Map<Element, Position>();

  constructor(places: Places) {
    this.#places = places;
    this.watch(document);
    for (const type of ['wheel', 'pointerdown', 'keydown'])
      addEventListener(type, this.#onGesture, { capture: true, passive: true });
  }

  /** A scroll event does not leave its root. */
  watch(root: Document | ShadowRoot | null): void {
    root?.addEventListener('scroll', this.#onScroll, { capture: true, passive: true });
  }

  leave(host: HTMLElement): void {
    for (const position of this.#positions.values()) if (position.place.host === host) position.due = true;
  }

  /** @returns Whether some position waits for more content. */
  restore(moved: ReadonlySet<Node>): boolean {
    let waiting = false;
    for (const [element, position] of [...this.#positions]) {
      const { place, left, giveUpAt } = position;
      if (!(position.due ||= isWithin(element, moved))) continue;
      const target = this.#places.find(place);
      if (!target || isAway(target) || !target.checkVisibility()) continue;
      // An element that has put itself back, as a grid does, knows better.
      const top = (!giveUpAt && target.scrollTop) || position.top;
      target.scrollTo({ top, left, behavior: 'instant' });
      const reached = Math.abs(target.scrollTop - top) + Math.abs(target.scrollLeft - left) < 2;
      if (!reached && performance.now() < (position.giveUpAt ??= performance.now() + CONTENT_MS))
        waiting = true;
      else {
        this.#positions.delete(element);
        this.#record(target);
      }
    }
    return waiting;
  }

  readonly #onGesture = (event: Event): void => {
    for (const target of event.composedPath()) if (target instanceof ShadowRoot) this.watch(target);
    // From here on, the position is the person's again.
    for (const [element, { giveUpAt }] of this.#positions) if (giveUpAt) this.#positions.delete(element);
  };

  readonly #onScroll = ({ target }: Event): void => {
    if (!(target instanceof Element) || isAway(target)) return;
    for (const { due, place } of this.#positions.values())
      if (due && this.#places.find(place) === target) return;
    this.#record(target);
  };

  #record(element: Element): void {
    const positions = this.#positions;
    const { scrollTop: top, scrollLeft: left } = element;
    const known = positions.get(element);
    const place = known && !known.due ? known.place : this.#places.of(element);
    positions.delete(element);
    if (place && (top || left)) positions.set(element, { place, top, left });
    if (positions.size > REMEMBERED) positions.delete(positions.keys().next().value!);
  }
}
