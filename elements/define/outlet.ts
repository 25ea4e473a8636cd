import { OutletElement } from '../outlet.js';
import { define } from '../define-element.js';

define(OutletElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-outlet': OutletElement;
  }
}
