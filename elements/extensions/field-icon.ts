import { html, render } from 'lit';
import { fieldIcon } from '../../shared/extensions/field-icon.js';
import { Mixin } from '../model/mixin.js';
import { Adornments } from '../parts/adornments/adornments.js';
import { whenTextControl } from '../parts/text-control.js';

const IMAGE_URL = /^(https?|data|blob):|\.(avif|gif|ico|jpe?g|png|svg|webp)([?#]|$)/i;

/**
 * `lt-field-icon`: an image or a few characters inside a field. Screen readers pass it by unless it has a `label`.
 *
 * @csspart field-icon
 */
export class FieldIconMixin extends Mixin(fieldIcon) {
  readonly #item = document.createElement('span');
  #adornments: Adornments | undefined;

  override connectedCallback(): void {
    this.#item.part.add('field-icon');
    this.#item.role = 'img';
    whenTextControl(this, fieldIcon.attribute, (control) => {
      this.#adornments = Adornments.of(control);
      this.requestUpdate();
    });
  }

  override updated(): void {
    const { icon, label, side } = this;
    const item = this.#item;
    item.ariaLabel = label || null;
    item.ariaHidden = label ? null : 'true';
    render(
      IMAGE_URL.test(icon) ? html`<img src=${icon} alt="" />` : html`<span .textContent=${icon}></span>`,
      item,
    );
    if (icon) this.#adornments?.show(item, side === 'end' ? 'end' : 'start');
    else this.#adornments?.remove(item);
  }

  override movedCallback(): void {
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    this.#adornments?.remove(this.#item);
  }
}
