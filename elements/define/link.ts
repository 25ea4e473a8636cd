import { LinkElement } from '../components/link.js';
import { define } from '../model/define-element.js';

define(LinkElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-link': LinkElement;
  }
}
