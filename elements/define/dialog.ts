import { DialogElement } from '../components/dialog.js';
import { define } from '../define-element.js';

define(DialogElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-dialog': DialogElement;
  }
}
