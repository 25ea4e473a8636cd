import { LabelElement } from '../components/label.js';
import { define } from '../model/define-element.js';

define(LabelElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-label': LabelElement;
  }
}
