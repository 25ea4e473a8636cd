import { SelectElement } from '../components/select.js';
import { define } from '../model/define-element.js';

define(SelectElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-select': SelectElement;
  }
}
