import { autoUpdate, computePosition, flip, hide, offset, shift, type Side } from '@floating-ui/dom';
import { css } from 'lit';
import type { Placement } from '../../shared/parts/placement.js';
import { claim, discard } from '../dom/ledger.js';
import { controlOf } from './text-control.js';

const GAP = 6;

// The look is on an inner box, where a page's reset of every element's padding does not reach.
const styles = css`
  :host {
    position: fixed !important;
    inset: 0 auto auto 0 !important;
    width: max-content !important;
    max-width: min(20rem, 100vw - ${2 * GAP}px) !important;
    margin: 0 !important;
    padding: 0 !important;
    border: 0 !important;
    background: none !important;
    overflow: visible !important;
  }
  :host(:not(:popover-open)) {
    display: none !important;
  }
  @media print {
    :host {
      display: none !important;
    }
  }
  slot {
    display: block;
    padding: 0.35em 0.65em;
    border: 1px solid transparent;
    border-radius: var(--lt-radius, 0.4em);
    background: var(--lt-bubble-background, light-dark(#24272b, #e8eaed));
    color: var(--lt-bubble-color, light-dark(#fff, #1b1d20));
    font-size: 0.8125rem;
    font-weight: 400;
    line-height: 1.35;
    text-align: start;
    white-space: pre-line;
    overflow-wrap: anywhere;
  }
`;

/** A few words beside an element. They are in the top layer, so nothing clips or covers them. */
export class Bubble {
  /** Those that are open, oldest first. */
  static readonly #open = new Set<Bubble>();

  readonly element = document.createElement('div');
  readonly #owner: Element;
  readonly #onLost: () => void;
  #placement: Placement = 'top';
  /** The side that there was room on. */
  #side: Side | undefined;
  #stopFollowing: (() => void) | undefined;

  /** @param onLost Called if the owner is hidden while the bubble is open. */
  constructor(owner: Element, role: 'tooltip' | 'alert', onLost: () => void) {
    this.#owner = owner;
    this.#onLost = onLost;
    const { element } = this;
    element.popover = 'manual';
    element.role = role;
    element.id = `lt-${role}-${Math.random().toString(36).slice(2)}`;
    const root = element.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [styles.styleSheet!];
    root.append(document.createElement('slot'));
    // It may be in its owner's shadow root, but a click on it is no click on the owner.
    element.addEventListener('click', (event) => event.stopPropagation());
  }

  get isOpen(): boolean {
    return Bubble.#open.has(this);
  }

  /** Puts it where `control` can refer to it by id, and inside any dialog, as all else may be inert. */
  mount(control: Element): void {
    const root = control.getRootNode();
    const parent =
      control.closest('dialog, lt-dialog') ?? (root instanceof ShadowRoot ? root : document.body);
    claim(this.element, () => control.isConnected && this.mount(control));
    if (this.element.parentNode !== parent) parent.append(this.element);
    if (this.isOpen && this.element.isConnected) this.element.togglePopover(true);
  }

  /** Opens it, or moves it if it is open. */
  open(placement: Placement): void {
    if (!this.element.isConnected) return;
    this.#placement = placement;
    this.element.dir = getComputedStyle(this.#owner).direction;
    this.element.togglePopover(true);
    Bubble.#open.add(this);
    this.#stopFollowing ??= autoUpdate(this.#owner, this.element, () => void this.#arrange());
    void this.#arrange();
  }

  close(): void {
    if (!Bubble.#open.delete(this)) return;
    this.#stopFollowing?.();
    this.#stopFollowing = this.#side = undefined;
    if (this.element.isConnected) this.element.togglePopover(false);
    void this.#arrange();
  }

  remove(): void {
    this.close();
    discard(this.element);
  }

  /** Places all of the owner's bubbles, each beyond the older ones on its side. */
  async #arrange(): Promise<void> {
    const older: Bubble[] = [];
    for (const bubble of Bubble.#open) {
      if (controlOf(bubble.#owner) !== controlOf(this.#owner)) continue;
      await bubble.#place(older);
      older.push(bubble);
    }
  }

  async #place(older: Bubble[]): Promise<void> {
    const distance = (side: Side): number => {
      const edge = (element: Element): number => element.getBoundingClientRect()[side];
      const outward = side === 'top' || side === 'left' ? -1 : 1;
      const between = older.filter((other) => other.#side === side);
      return (
        GAP + Math.max(0, ...between.map((other) => (edge(other.element) - edge(this.#owner)) * outward))
      );
    };
    const { x, y, placement, middlewareData } = await computePosition(this.#owner, this.element, {
      strategy: 'fixed',
      placement: this.#placement,
      middleware: [
        offset(({ placement }) => distance(sideOf(placement))),
        flip({ padding: GAP, crossAxis: 'alignment', fallbackAxisSideDirection: 'end' }),
        shift({ padding: GAP, crossAxis: true }),
        hide(),
      ],
    });
    if (!this.isOpen) return;
    if (!this.#owner.checkVisibility({ visibilityProperty: true })) return this.#onLost();
    this.#side = sideOf(placement);
    this.element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
    this.element.style.visibility = middlewareData.hide?.referenceHidden ? 'hidden' : '';
  }
}

function sideOf(placement: Placement): Side {
  return placement.split('-')[0] as Side;
}
