import {
  autoUpdate,
  computePosition,
  getOverflowAncestors,
  hide,
  type MiddlewareData,
} from '@floating-ui/dom';
import { claim, discard } from '../../dom/ledger.js';
import { adornmentStyles } from './styles.js';
import type { TextControl } from '../text-control.js';
import { insideOf, widthOf } from './control-box.js';
import { inStep, inStepNextFrame } from './in-step.js';

/** The window clips the rail by itself. */
const UNBOUNDED = { x: -1e7, y: -1e7, width: 2e7, height: 2e7 };
const LOOK = ['color', 'fontSize', 'direction', 'visibility', 'zIndex', 'opacity'] as const;

const byControl = new WeakMap<TextControl, Adornments>();

/**
 * What mixins show inside one text control. An input can have no children, and a wrapper would take
 * it from the framework that owns it. So a sibling lays a rail over it, and padding keeps the text clear.
 */
export class Adornments {
  readonly #control: TextControl;
  readonly #host = document.createElement('span');
  readonly #rail = document.createElement('span');
  readonly #sides = { start: document.createElement('span'), end: document.createElement('span') };
  /** An animation that holds its values styles the control with no attribute, which a framework might own. */
  #padding: Animation | undefined;
  #stopFollowing: (() => void) | undefined;
  #scrollers: Element[] = [];
  #lastDistances = '';
  /** The items' part names, by which the page styles them. */
  readonly #parts = new Set<string>();

  /** The one that all of a control's mixins share. */
  static of(control: TextControl): Adornments {
    if (!byControl.has(control)) byControl.set(control, new Adornments(control));
    return byControl.get(control)!;
  }

  private constructor(control: TextControl) {
    this.#control = control;
    this.#host.setAttribute('data-lt-adornments', '');
    this.#rail.id = 'rail';
    this.#rail.classList.toggle('multiline', control.localName === 'textarea');
    this.#rail.append(this.#sides.start, this.#sides.end);
    const root = this.#host.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [adornmentStyles.styleSheet!];
    root.append(this.#rail);
  }

  /** Shows an item. Call it again when the item has changed or the control has moved. */
  show(item: Element, side: 'start' | 'end'): void {
    if (item.parentNode !== this.#sides[side]) {
      for (const name of item.part) this.#parts.add(name);
      this.#host.setAttribute('exportparts', [...this.#parts].join(', '));
      this.#sides[side].append(item);
    }
    inStep(this, this.#fit());
    claim(this.#host, () => inStep(this, this.#fit()));
    this.#stopFollowing ??= this.#follow();
  }

  /** With the last item, all else goes too. */
  remove(item: Element): void {
    if (!this.#rail.contains(item)) return;
    item.remove();
    if (this.#sides.start.firstChild || this.#sides.end.firstChild) return inStep(this, this.#fit());
    this.#stopFollowing?.();
    this.#stopFollowing = undefined;
    this.#padding?.cancel();
    discard(this.#host);
  }

  #follow(): () => void {
    const control = this.#control;
    // In the next frame, because a resize observer must not resize what it observes.
    const refit = (): void => inStepNextFrame(this, this.#fit());
    const sizes = new ResizeObserver(refit);
    for (const element of [control, control.parentElement, this.#sides.start, this.#sides.end])
      if (element) sizes.observe(element);
    const attributes = new MutationObserver(refit);
    // A theme or a language is usually switched on one of the last two.
    for (const element of [control, document.body, document.documentElement])
      attributes.observe(element, { attributes: true });
    const scheme = matchMedia('(prefers-color-scheme: dark)');
    scheme.addEventListener('change', refit);
    control.addEventListener('focus', refit);
    const stopPlacing = autoUpdate(control, null, () => this.#onMove(), { elementResize: false });
    return () => {
      stopPlacing();
      sizes.disconnect();
      attributes.disconnect();
      scheme.removeEventListener('change', refit);
      control.removeEventListener('focus', refit);
    };
  }

  /** When the whole page scrolls, all moves together and there is nothing to do. */
  #onMove(): void {
    if (this.#host.isConnected && this.#distances() !== this.#lastDistances) void this.#place();
  }

  #distances(): string {
    const { x, y } = this.#control.getBoundingClientRect();
    const boxes = [this.#rail, ...this.#scrollers].map((element) => element.getBoundingClientRect());
    return boxes.map((box) => [box.x - x, box.y - y, box.width, box.height].map(Math.round)).join();
  }

  /** Gives the rail the control's look, and the control room for the items. */
  *#fit(): Iterator<void> {
    const control = this.#control;
    if (!control.isConnected || !this.#stopFollowing) return;
    const { scrollLeft } = control;
    yield;
    // Inside a label, the items would become part of the control's name.
    const previous = control.closest('label') ?? control;
    if (previous.nextElementSibling !== this.#host && !this.#host.matches(':focus-within'))
      previous.after(this.#host);
    this.#padding?.cancel();
    yield;
    const style = getComputedStyle(control);
    const inherited = getComputedStyle(this.#host);
    // What is inherited follows a change of theme, or a panel that opens, by itself.
    const look = LOOK.map((key) => [key, style[key] === inherited[key] ? '' : style[key]]);
    yield;
    Object.assign(this.#rail.style, Object.fromEntries(look));
    yield;
    const padding = {
      paddingInlineStart: `max(${style.paddingInlineStart}, ${this.#sides.start.offsetWidth}px)`,
      paddingInlineEnd: `max(${style.paddingInlineEnd}, ${this.#sides.end.offsetWidth}px)`,
    };
    const width = widthOf(style);
    yield;
    this.#hold(padding);
    yield;
    // Padding widens a control whose width comes from its content, and the page would shift.
    const widened = Math.abs(widthOf(style) - width) > 0.1;
    yield;
    if (widened) this.#hold({ ...padding, boxSizing: 'border-box', width: `${width}px` });
    yield;
    if (scrollLeft) control.scrollLeft = scrollLeft;
    this.#scrollers = getOverflowAncestors(control).filter((ancestor) => ancestor instanceof Element);
    void this.#place();
  }

  #hold(styles: Keyframe): void {
    this.#padding?.cancel();
    this.#padding = this.#control.animate([styles, styles], { fill: 'forwards' });
  }

  async #place(): Promise<void> {
    const middleware = [hide({ rootBoundary: UNBOUNDED })];
    const { middlewareData } = await computePosition(this.#control, this.#rail, { middleware });
    inStep(this.#rail, this.#cover(middlewareData.hide!));
  }

  /** Lays the rail over the control, and clips it as the control is clipped. */
  *#cover({ referenceHidden, referenceHiddenOffsets }: NonNullable<MiddlewareData['hide']>): Iterator<void> {
    const [control, rail] = [this.#control, this.#rail];
    const { offsetWidth, offsetHeight, clientHeight, clientTop } = control;
    const { clientLeft, clientWidth } = insideOf(control);
    const hidden = referenceHidden || !offsetWidth;
    yield;
    rail.classList.toggle('hidden', hidden);
    Object.assign(rail.style, { width: `${clientWidth}px`, height: `${clientHeight}px`, translate: '' });
    yield;
    // Measured, since the containing block may be in a shadow root that `offsetParent` does not reveal.
    const [to, from] = [control.getBoundingClientRect(), rail.getBoundingClientRect()];
    const scale = from.width / rail.offsetWidth || 1;
    const [x, y] = [(to.x - from.x) / scale + clientLeft, (to.y - from.y) / scale + clientTop];
    yield;
    if (!hidden) rail.style.translate = `${x}px ${y}px`;
    // A scroll container that is not positioned clips the control, but not the rail.
    const { top, right, bottom, left } = referenceHiddenOffsets!;
    const cuts = [top + offsetHeight, right + offsetWidth, bottom + offsetHeight, left + offsetWidth];
    const insets = cuts.map((cut, index) => `${cut - (index % 2 ? clientLeft : clientTop)}px`);
    rail.style.clipPath = `inset(${insets.join(' ')})`;
    yield;
    this.#lastDistances = this.#distances();
  }
}
