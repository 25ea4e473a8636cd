import { FormLayoutElement } from '../components/form-layout.js';
import { define } from '../model/define-element.js';

define(FormLayoutElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-form-layout': FormLayoutElement;
  }
}
