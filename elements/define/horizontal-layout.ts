import { HorizontalLayoutElement } from '../components/horizontal-layout.js';
import { define } from '../model/define-element.js';

define(HorizontalLayoutElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-horizontal-layout': HorizontalLayoutElement;
  }
}
