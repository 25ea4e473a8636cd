import { CustomFieldElement } from '../components/custom-field.js';
import { define } from '../model/define-element.js';

define(CustomFieldElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-custom-field': CustomFieldElement;
  }
}
