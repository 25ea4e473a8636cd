import { ImageElement } from '../components/image.js';
import { define } from '../model/define-element.js';

define(ImageElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-image': ImageElement;
  }
}
