import { ProgressBarElement } from '../components/progress-bar.js';
import { define } from '../model/define-element.js';

define(ProgressBarElement);

declare global {
  interface HTMLElementTagNameMap {
    'lt-progress-bar': ProgressBarElement;
  }
}
