import { NumberFieldElement } from '../components/number-field.js';
import { define } from '../define-element.js';

define(NumberFieldElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-number-field': NumberFieldElement;
  }
}
