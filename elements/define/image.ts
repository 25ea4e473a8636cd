import { ImageElement } from '../components/image.js';
import { define } from '../define-element.js';

define(ImageElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-image': ImageElement;
  }
}
