import { autoUpdate, computePosition, hide } from '@floating-ui/dom';
import { adornmentStyles } from './adornment-styles.js';
import type { TextControl } from './control.js';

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
  #frame = 0;

  static of(control: TextControl): Adornments {
    if (!byControl.has(control)) byControl.set(control, new Adornments(control));
    return byControl.get(control)!;
  }

  private constructor(control: TextControl) {
    this.#control = control;
    this.#host.setAttribute('data-lt-adornments', '');
    this.#host.setAttribute('exportparts', 'reset-button, field-icon');
    this.#rail.id = 'rail';
    this.#rail.classList.toggle('multiline', control.localName === 'textarea');
    this.#rail.append(this.#sides.start, this.#sides.end);
    const root = this.#host.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [adornmentStyles.styleSheet!];
    root.append(this.#rail);
  }

  /** Shows an item. Call it again when the item has changed or the control has moved. */
  show(item: Element, side: 'start' | 'end'): void {
    if (item.parentNode !== this.#sides[side]) this.#sides[side].append(item);
    this.#fit();
    this.#stopFollowing ??= this.#follow();
  }

  /** With the last item, all else goes too. */
  remove(item: Element): void {
    if (!this.#rail.contains(item)) return;
    item.remove();
    if (this.#sides.start.firstChild || this.#sides.end.firstChild) return this.#fit();
    this.#stopFollowing?.();
    this.#stopFollowing = undefined;
    this.#padding?.cancel();
    this.#host.remove();
  }

  #follow(): () => void {
    const control = this.#control;
    // In the next frame, because a resize observer must not resize what it observes.
    const refit = (): void => {
      cancelAnimationFrame(this.#frame);
      this.#frame = requestAnimationFrame(() => this.#fit());
    };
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
    const stopPlacing = autoUpdate(control, null, () => void this.#place(), { elementResize: false });
    return () => {
      stopPlacing();
      sizes.disconnect();
      attributes.disconnect();
      scheme.removeEventListener('change', refit);
      control.removeEventListener('focus', refit);
      cancelAnimationFrame(this.#frame);
    };
  }

  /** Gives the rail the control's look, and the control room for the items. */
  #fit(): void {
    const control = this.#control;
    if (!control.isConnected) return;
    // Inside a label, the items would become part of the control's name.
    const previous = control.closest('label') ?? control;
    if (previous.nextElementSibling !== this.#host && !this.#host.matches(':focus-within'))
      previous.after(this.#host);

    const { scrollLeft } = control;
    this.#padding?.cancel();
    const style = getComputedStyle(control);
    const { fontSize, direction, zIndex, opacity, width } = style;
    // An inherited colour follows a change of theme by itself.
    const color = style.color === getComputedStyle(this.#host).color ? '' : style.color;
    Object.assign(this.#rail.style, { color, fontSize, direction, zIndex, opacity });

    const padding = {
      paddingInlineStart: `max(${style.paddingInlineStart}, ${this.#sides.start.offsetWidth}px)`,
      paddingInlineEnd: `max(${style.paddingInlineEnd}, ${this.#sides.end.offsetWidth}px)`,
    };
    const outerWidth = control.getBoundingClientRect().width;
    const edges = ['paddingLeft', 'paddingRight', 'borderLeftWidth', 'borderRightWidth'] as const;
    const around = style.boxSizing === 'border-box' ? [] : edges.map((edge) => style[edge]);
    this.#hold(padding);
    // Padding widens a control whose width comes from its content, and the page would shift.
    if (control.getBoundingClientRect().width !== outerWidth)
      this.#hold({ ...padding, boxSizing: 'border-box', width: `calc(${[width, ...around].join(' + ')})` });
    control.scrollLeft = scrollLeft;
    void this.#place();
  }

  #hold(styles: Keyframe): void {
    this.#padding?.cancel();
    this.#padding = this.#control.animate([styles, styles], { fill: 'forwards' });
  }

  /** Lays the rail over the control, and clips it as the control is clipped. */
  async #place(): Promise<void> {
    const [control, rail] = [this.#control, this.#rail];
    const { middlewareData } = await computePosition(control, rail, {
      middleware: [hide({ rootBoundary: 'document' })],
    });
    const { referenceHidden, referenceHiddenOffsets: beyond } = middlewareData.hide!;
    const { offsetWidth, offsetHeight, clientHeight, clientTop } = control;
    const { clientLeft, clientWidth } = insideOf(control);
    const hidden = referenceHidden || !control.checkVisibility({ visibilityProperty: true });
    Object.assign(rail.style, {
      visibility: hidden ? 'hidden' : '',
      width: `${hidden ? 0 : clientWidth}px`,
      height: `${hidden ? 0 : clientHeight}px`,
      translate: '',
    });
    if (hidden) return;

    // Measured, since the containing block may be in a shadow root that `offsetParent` does not reveal.
    const [to, from] = [control.getBoundingClientRect(), rail.getBoundingClientRect()];
    const scale = from.width / rail.offsetWidth || 1;
    const x = (to.x - from.x) / scale + clientLeft;
    const y = (to.y - from.y) / scale + clientTop;
    rail.style.translate = `${x}px ${y}px`;

    // A scroll container that is not positioned clips the control, but not the rail.
    const { top, right, bottom, left } = beyond!;
    const cuts = [top + offsetHeight, right + offsetWidth, bottom + offsetHeight, left + offsetWidth];
    const insets = cuts.map((cut, index) => `${cut - (index % 2 ? clientLeft : clientTop)}px`);
    rail.style.clipPath = `inset(${insets.join(' ')})`;
  }
}

/** What is within the borders and any scroll bar. For an input, Firefox would leave the padding out too. */
function insideOf(control: TextControl): { clientLeft: number; clientWidth: number } {
  if (control instanceof HTMLTextAreaElement) return control;
  const { borderLeftWidth, borderRightWidth } = getComputedStyle(control);
  const clientLeft = parseFloat(borderLeftWidth);
  return { clientLeft, clientWidth: control.offsetWidth - clientLeft - parseFloat(borderRightWidth) };
}
