import { DialogElement } from '../components/dialog/dialog.js';
import { afterPress } from '../dom/press.js';
import { define } from '../model/define-element.js';

// A dialog that has waited for its code would else open under a press that began before it.
void afterPress(() => define(DialogElement));

declare global {
  interface HTMLElementTagNameMap {
    'lt-dialog': DialogElement;
  }
}
