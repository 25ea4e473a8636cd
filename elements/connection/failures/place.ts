/** Finds a place for a message: beside its element, in the viewport, and where it hides as little as it can. */

const GAP = 6;
/** How many pixels apart it looks for controls. */
const STEP = 20;
const CONTROLS = 'a[href], button, input, select, textarea, label, summary, [tabindex]';

/** A corner, from the viewport's own. */
export type Point = [x: number, y: number];

/** Where an element is, if the user can see it: it is in the page, and not scrolled away or behind a dialog. */
export function visibleBox(element: Element): DOMRect | undefined {
  const box = element.getBoundingClientRect();
  const { width, height } = viewport();
  const [left, right] = [Math.max(box.left, 0), Math.min(box.right, width)];
  const [top, bottom] = [Math.max(box.top, 0), Math.min(box.bottom, height)];
  if (left >= right || top >= bottom || element === document.body || element === document.documentElement)
    return undefined;
  const root = element.getRootNode() as Document | ShadowRoot;
  return root.elementsFromPoint((left + right) / 2, (top + bottom) / 2).includes(element) ? box : undefined;
}

/**
 * The places for a message of a size, best first. With no element to be beside, they are at the top.
 *
 * @param taken Where other messages are.
 */
export function places(size: DOMRect, beside: DOMRect | undefined, rtl: boolean, taken: DOMRect[]): Point[] {
  const { width, height } = size;
  const view = viewport();
  const middle = (view.width - width) / 2;
  const wanted: Point[] = [];
  if (beside) {
    const start = rtl ? beside.right - width : beside.left;
    const level = beside.top + (beside.height - height) / 2;
    const sides = [beside.right + GAP, beside.left - width - GAP];
    if (rtl) sides.reverse();
    wanted.push([start, beside.bottom + GAP], [sides[0]!, level], [start, beside.top - height - GAP]);
    wanted.push([sides[1]!, level]);
  } else wanted.push([middle, GAP]);
  for (const other of taken)
    wanted.push([other.left, other.bottom + GAP], [other.left, other.top - height - GAP]);

  const clamp = (at: number, room: number): number => Math.round(Math.max(GAP, Math.min(at, room - GAP)));
  const all = wanted.map(([x, y]): Point => [clamp(x, view.width - width), clamp(y, view.height - height)]);
  const isFree = ([x, y]: Point): boolean =>
    ![...taken, ...(beside ? [beside] : [])].some(
      (box) => x < box.right && x + width > box.left && y < box.bottom && y + height > box.top,
    );
  return all.some(isFree) ? all.filter(isFree) : all;
}

/** How much of the page's controls a message would hide there. */
export function hiddenAt([x, y]: Point, { width, height }: DOMRect): number {
  let count = 0;
  for (let dx = 1; dx < width + STEP; dx += STEP) {
    for (let dy = 1; dy < height + STEP; dy += STEP)
      if (isControlAt(document, x + Math.min(dx, width), y + Math.min(dy, height))) count++;
  }
  return count;
}

function isControlAt(root: Document | ShadowRoot, x: number, y: number): boolean {
  const element = root.elementFromPoint(x, y);
  if (element?.getRootNode() !== root) return false;
  return !!element.closest(CONTROLS) || (!!element.shadowRoot && isControlAt(element.shadowRoot, x, y));
}

function viewport(): { width: number; height: number } {
  // With no doctype, the root's clientHeight is the whole page's.
  const { clientWidth, clientHeight } = document.documentElement;
  return { width: clientWidth, height: Math.min(clientHeight, innerHeight) };
}
