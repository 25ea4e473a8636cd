import { CustomLayoutElement } from '../components/custom-layout/custom-layout.js';
import { define } from '../model/define-element.js';

define(CustomLayoutElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-custom-layout': CustomLayoutElement;
  }
}
