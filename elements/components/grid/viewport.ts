import type { ReactiveController, ReactiveElement } from 'lit';
import { ScrollMap } from './scroll-map.js';

/** A longer move than this comes from the scroll bar's thumb, and a shorter from a wheel or a finger. */
const LEAP = 1500;
/** How long scrolling must pause before the thumb is corrected. Doing it earlier would end a fling. */
const REST_MS = 200;

/**
 * Knows which rows are in view, and where each goes. When the rows are taller than an element can be,
 * the thumb stands for all of them, while a wheel or a finger still moves them pixel for pixel.
 */
export class Viewport implements ReactiveController {
  /** The row at the top, with the fraction of it that has scrolled by. */
  position = 0;
  /** Of the scroller, in pixels. All are 0 until it has been laid out. */
  width = 0;
  #height = 0;
  #rowHeight = 0;

  readonly #host: ReactiveElement;
  readonly #onMove: () => void;
  readonly #observer = new ResizeObserver(() => this.#measure());
  #total = 0;
  #scrollTop = 0;
  /** Whether the scroll bar has yet to be moved to `position`. */
  #displaced = false;
  #rest: ReturnType<typeof setTimeout> | undefined;

  /** The host renders `#scroller`, with `#head` in it, and a `#gauge` as high as a row. */
  constructor(host: ReactiveElement, onMove: () => void) {
    this.#host = host;
    this.#onMove = onMove;
    host.addController(this);
  }

  get total(): number {
    return this.#total;
  }

  set total(total: number) {
    if (total === this.#total) return;
    const wasScaled = this.#map.isScaled;
    this.#total = total;
    // Setting the scroll bar, even to where it is, would end a fling or a drag of the thumb.
    if (wasScaled || this.#map.isScaled || this.position > total - this.size) this.moveTo(this.position);
    else this.#changed();
  }

  /** How many rows fit. */
  get size(): number {
    return this.#rowHeight && this.#height / this.#rowHeight;
  }

  get bodyHeight(): number {
    return this.#map.height;
  }

  /** The first row in view and the one after the last, with a margin of rows on both sides. */
  span(margin = 0): [start: number, end: number] {
    const end = Math.min(this.#total, Math.ceil(this.position + this.size) + margin);
    return [Math.min(end, Math.max(0, Math.floor(this.position) - margin)), end];
  }

  /** Where in the body a row goes. */
  topOf(index: number): number {
    return this.#scrollTop + (index - this.position) * this.#rowHeight;
  }

  moveTo(position: number): void {
    this.#place(position);
    this.#changed();
  }

  /** Scrolls as little as brings a row into view. */
  reveal(index: number): void {
    const position = Math.min(index, Math.max(this.position, index + 1 - this.size));
    if (position !== this.position) this.moveTo(position);
  }

  readonly onScroll = (): void => {
    const { scrollTop, clientHeight, scrollHeight } = this.#find('scroller');
    const step = scrollTop - this.#scrollTop;
    if (this.#displaced || !step || !clientHeight || !this.#rowHeight) return;
    // In a frame that has both, the scroll is reported before the resize.
    this.#measureHeight();
    const map = this.#map;
    const atEnd = scrollTop >= scrollHeight - clientHeight - 1;
    const distance =
      map.isScaled && Math.abs(step) < LEAP
        ? this.position * this.#rowHeight + step
        : map.toDistance(atEnd ? map.maxScroll : scrollTop);
    this.#scrollTop = scrollTop;
    this.position = Math.max(0, Math.min(distance, map.maxDistance)) / this.#rowHeight;
    this.#changed();

    clearTimeout(this.#rest);
    if (Math.abs(map.toScroll(distance) - scrollTop) < 2) return;
    // Small steps have taken the thumb ahead of the rows.
    if (atEnd || scrollTop <= 0) this.moveTo(this.position);
    else this.#rest = setTimeout(() => this.#correctThumb(), REST_MS);
  };

  hostConnected(): void {
    // A move zeroes the scroll bar, and a scroll event that is already due would take that for the user's.
    if (this.#scrollTop) this.moveTo(this.position);
    void this.#host.updateComplete.then(() => {
      if (!this.#host.isConnected) return;
      for (const id of ['scroller', 'head', 'gauge']) this.#observer.observe(this.#find(id));
    });
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
    clearTimeout(this.#rest);
  }

  hostUpdated(): void {
    if (!this.#displaced) return;
    this.#displaced = false;
    const scroller = this.#find('scroller');
    scroller.scrollTop = this.#scrollTop;
    // The browser rounds it to its own pixels, which must not count as a step.
    if (Math.abs(scroller.scrollTop - this.#scrollTop) < 2) this.#scrollTop = scroller.scrollTop;
  }

  get #map(): ScrollMap {
    return new ScrollMap(this.#total * this.#rowHeight, this.#height);
  }

  #correctThumb(): void {
    // The browser may have scrolled on, and have yet to say so.
    if (this.#find('scroller').scrollTop !== this.#scrollTop) this.onScroll();
    else this.moveTo(this.position);
  }

  #find(id: string): HTMLElement {
    return this.#host.renderRoot.querySelector(`#${id}`)!;
  }

  /** This also gives back the scroll position that an element loses when it is hidden. */
  #measure(): void {
    const { clientHeight, offsetWidth, scrollTop } = this.#find('scroller');
    if (!clientHeight) return;
    const rowHeight = this.#find('gauge').offsetHeight;
    // Otherwise the scroll bar is left alone, as the user may be scrolling while a phone's toolbar slides away.
    const isLost = rowHeight !== this.#rowHeight || (!scrollTop && this.#scrollTop > 0);
    this.width = offsetWidth;
    this.#measureHeight();
    this.#rowHeight = rowHeight;
    if (isLost) this.#place(this.position);
    // In the next frame: rendering now could add a scroll bar, and so resize what is being observed.
    requestAnimationFrame(() => this.#changed());
  }

  #measureHeight(): void {
    this.#height = Math.max(0, this.#find('scroller').clientHeight - this.#find('head').offsetHeight);
  }

  #place(position: number): void {
    this.position = Math.max(0, Math.min(position, this.#total - this.size));
    this.#scrollTop = Math.round(this.#map.toScroll(this.position * this.#rowHeight));
    this.#displaced = true;
  }

  #changed(): void {
    this.#onMove();
    this.#host.requestUpdate();
  }
}
