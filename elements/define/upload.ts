import { UploadElement } from '../components/upload.js';
import { define } from '../define-element.js';

define(UploadElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-upload': UploadElement;
  }
}
