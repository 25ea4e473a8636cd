import { HtmlElement } from '../components/html.js';
import { define } from '../model/define-element.js';

define(HtmlElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-html': HtmlElement;
  }
}
