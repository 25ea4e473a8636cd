import { DateFieldElement } from '../components/date-field/date-field.js';
import { define } from '../model/define-element.js';

define(DateFieldElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-date-field': DateFieldElement;
  }
}
