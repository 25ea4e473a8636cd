import { NumberFieldElement } from '../components/number-field/number-field.js';
import { define } from '../model/define-element.js';

define(NumberFieldElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-number-field': NumberFieldElement;
  }
}
