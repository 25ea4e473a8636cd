import { TextFieldElement } from '../components/text-field.js';
import { define } from '../model/define-element.js';

define(TextFieldElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-text-field': TextFieldElement;
  }
}
