import { define, Mixin } from 'liitin/elements';
import { badge } from './contract.js';

/** Lives while `demo-badge` is on an element. The stylesheet draws its text. */
export class BadgeMixin extends Mixin(badge) {
  override updated(): void {
    this.ownerElement.dataset.badge = this.text;
  }

  override disconnectedCallback(): void {
    delete this.ownerElement.dataset.badge;
  }
}

define(BadgeMixin);
