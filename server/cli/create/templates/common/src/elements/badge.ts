import { define, Mixin } from 'liitin/elements';
import { badge } from '../shared/badge.js';

/** One lives for as long as the attribute is on an element in the page. */
export class BadgeMixin extends Mixin(badge) {
  readonly #mark = document.createElement('mark');

  override connectedCallback(): void {
    Object.assign(this.#mark.style, { marginInline: '0.5em', padding: '0.1em 0.6em', borderRadius: '1em' });
    this.ownerElement.append(this.#mark);
  }

  override updated(): void {
    this.#mark.textContent = this.text;
    this.#mark.hidden = !this.text;
  }

  override disconnectedCallback(): void {
    this.#mark.remove();
  }
}
define(BadgeMixin);
