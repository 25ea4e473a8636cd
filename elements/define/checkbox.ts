import { CheckboxElement } from '../components/checkbox.js';
import { define } from '../model/define-element.js';

define(CheckboxElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-checkbox': CheckboxElement;
  }
}
