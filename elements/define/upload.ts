import { UploadElement } from '../components/upload/upload.js';
import { define } from '../model/define-element.js';

define(UploadElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-upload': UploadElement;
  }
}
