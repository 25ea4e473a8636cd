import { TextAreaElement } from '../components/text-area.js';
import { define } from '../model/define-element.js';

define(TextAreaElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-text-area': TextAreaElement;
  }
}
