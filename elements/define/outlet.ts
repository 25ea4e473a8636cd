import { OutletElement } from '../model/outlet.js';
import { define } from '../model/define-element.js';

define(OutletElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-outlet': OutletElement;
  }
}
