import { CompositeElement } from '../components/composite.js';
import { define } from '../model/define-element.js';

define(CompositeElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-composite': CompositeElement;
  }
}
