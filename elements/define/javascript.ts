import { JavaScriptElement } from '../components/javascript.js';
import { define } from '../model/define-element.js';

define(JavaScriptElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-javascript': JavaScriptElement;
  }
}
