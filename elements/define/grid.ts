import { GridElement } from '../components/grid/grid.js';
import { define } from '../model/define-element.js';

define(GridElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-grid': GridElement;
  }
}
