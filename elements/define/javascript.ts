import { JavaScriptElement } from '../components/javascript.js';
import { define } from '../define-element.js';

define(JavaScriptElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-javascript': JavaScriptElement;
  }
}
