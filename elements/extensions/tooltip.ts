import { tooltip } from '../../shared/extensions/tooltip.js';
import { isBehindModal } from '../dom/top-modal.js';
import { Mixin } from '../model/mixin.js';
import { AriaToken } from '../parts/aria-token.js';
import { Bubble } from '../parts/bubble.js';
import { controlOf, whenControl } from '../parts/text-control.js';

/** How long the pointer may take to cross from the owner to the bubble. */
const CROSSING_MS = 150;

/** `lt-tooltip`: shows `text` on hover and on focus until Escape, and describes its owner to screen readers. */
export class TooltipMixin extends Mixin(tooltip) {
  #bubble!: Bubble;
  #control!: Element;
  #describedBy!: AriaToken;
  #hovered = false;
  #focused = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** No event tells that a dialog has opened over an owner which is only hovered. */
  #coverCheck: ReturnType<typeof setInterval> | undefined;

  override connectedCallback(): void {
    const { ownerElement: owner, abortSignal: signal } = this;
    this.#bubble = new Bubble(owner, 'tooltip', () => this.#dismiss());
    // A custom element may never be defined, and has its tooltip all the same.
    this.#describe(owner);
    whenControl(this, (control) => this.#describe(control));

    for (const element of [owner, this.#bubble.element]) {
      element.addEventListener('pointerenter', () => this.#hover(true), { signal });
      element.addEventListener(
        'pointerleave',
        () => this.#hover(element !== owner && owner.matches(':hover')),
        { signal },
      );
    }
    owner.addEventListener('focusin', () => this.#focus(true), { signal });
    owner.addEventListener('focusout', () => this.#focus(false), { signal });
    // The user may have got here before this code did.
    if (owner.matches(':hover')) this.#hover(true);
    if (owner.matches(':focus-within')) this.#focus(true);
  }

  override updated(): void {
    const bubble = this.#bubble;
    const text = this.disabled ? '' : this.text;
    if (bubble.element.textContent !== text) bubble.element.textContent = text;
    bubble.mount(this.#control);
    this.#describedBy.set(text && bubble.element.id);
    clearInterval(this.#coverCheck);
    if (text && (this.#hovered || this.#focused) && !isBehindModal(this.ownerElement)) {
      this.#coverCheck = setInterval(() => isBehindModal(this.ownerElement) && this.#dismiss(), CROSSING_MS);
      bubble.open(this.placement);
      addEventListener('keydown', this.#onKeyDown, true);
    } else {
      bubble.close();
      removeEventListener('keydown', this.#onKeyDown, true);
    }
  }

  override movedCallback(): void {
    this.#dismiss();
    // It may have been given its focus back already.
    if (this.ownerElement.matches(':focus-within')) this.#focus(true);
  }

  override disconnectedCallback(): void {
    clearTimeout(this.#timer);
    clearInterval(this.#coverCheck);
    removeEventListener('keydown', this.#onKeyDown, true);
    this.#describedBy.set('');
    this.#bubble.remove();
  }

  #describe(control: Element): void {
    if (control === this.#control) return;
    this.#describedBy?.set('');
    this.#describedBy = new AriaToken((this.#control = control), 'aria-describedby');
    this.requestUpdate();
  }

  #hover(over: boolean): void {
    const settle = (): void => {
      this.#hovered = over;
      this.requestUpdate();
    };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(settle, over ? this.delay : CROSSING_MS);
  }

  #focus(within: boolean): void {
    const owner = this.ownerElement;
    // A clicked button keeps focus, which should not keep the tooltip once the pointer has left.
    const clicked = owner.matches(':hover') && !controlOf(owner).matches(':focus-visible');
    this.#focused = within && !clicked;
    this.requestUpdate();
  }

  #dismiss(): void {
    clearTimeout(this.#timer);
    this.#hovered = this.#focused = false;
    this.requestUpdate();
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.isComposing || isBehindModal(this.ownerElement)) return;
    // This Escape is the tooltip's. A dialog around it closes at the next.
    event.preventDefault();
    event.stopPropagation();
    this.#dismiss();
  };
}
