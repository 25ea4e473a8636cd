import { VerticalLayoutElement } from '../components/vertical-layout.js';
import { define } from '../model/define-element.js';

define(VerticalLayoutElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-vertical-layout': VerticalLayoutElement;
  }
}
