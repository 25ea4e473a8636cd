import { CustomFieldElement } from '../components/custom-field.js';
import { define } from '../define-element.js';

define(CustomFieldElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-custom-field': CustomFieldElement;
  }
}
