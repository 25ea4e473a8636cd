import { TextAreaElement } from '../components/text-area.js';
import { define } from '../define-element.js';

define(TextAreaElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-text-area': TextAreaElement;
  }
}
