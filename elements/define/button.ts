import { ButtonElement } from '../components/button.js';
import { define } from '../model/define-element.js';

define(ButtonElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-button': ButtonElement;
  }
}
