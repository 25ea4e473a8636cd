import { CheckboxElement } from '../components/checkbox.js';
import { define } from '../define-element.js';

define(CheckboxElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-checkbox': CheckboxElement;
  }
}
