/**
 * The height of the scrolled element, at most. Firefox ignores heights over about 17 million pixels, and
 * Chromium's limit of 33 million shrinks with zoom and pixel density.
 */
const MAX_HEIGHT = 6_000_000;
/** At either end this much scrolls one to one, so that the first and the last row are met exactly. */
const EDGE = 20_000;

/** Converts between the scroll bar's position and the distance into rows that may be far taller. */
export class ScrollMap {
  /** The height to give the scrolled element. */
  readonly height: number;
  readonly maxScroll: number;
  readonly maxDistance: number;

  /** Takes the height of all rows, and of the part that shows. */
  constructor(content: number, view: number) {
    this.height = Math.min(content, MAX_HEIGHT);
    this.maxScroll = Math.max(0, this.height - view);
    this.maxDistance = Math.max(0, content - view);
  }

  get isScaled(): boolean {
    return this.maxDistance > this.maxScroll;
  }

  toDistance(scroll: number): number {
    return this.isScaled ? stretch(scroll, this.maxScroll, this.maxDistance) : scroll;
  }

  toScroll(distance: number): number {
    return this.isScaled ? stretch(distance, this.maxDistance, this.maxScroll) : distance;
  }
}

function stretch(value: number, from: number, to: number): number {
  if (value <= EDGE) return value;
  if (value >= from - EDGE) return to - (from - value);
  return EDGE + ((value - EDGE) / (from - 2 * EDGE)) * (to - 2 * EDGE);
}
