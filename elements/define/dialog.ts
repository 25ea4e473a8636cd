import { DialogElement } from '../components/dialog/dialog.js';
import { define } from '../model/define-element.js';

define(DialogElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-dialog': DialogElement;
  }
}
