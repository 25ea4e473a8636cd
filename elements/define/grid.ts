import { GridElement } from '../components/grid.js';
import { define } from '../define-element.js';

define(GridElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-grid': GridElement;
  }
}
