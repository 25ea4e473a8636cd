import { CustomLayoutElement } from '../components/custom-layout.js';
import { define } from '../define-element.js';

define(CustomLayoutElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-custom-layout': CustomLayoutElement;
  }
}
