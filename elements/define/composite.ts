import { CompositeElement } from '../components/composite.js';
import { define } from '../define-element.js';

define(CompositeElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-composite': CompositeElement;
  }
}
