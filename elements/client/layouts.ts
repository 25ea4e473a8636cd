/** One chunk for both, as most trees have them. */

import { HorizontalLayoutElement } from '../components/horizontal-layout.js';
import { VerticalLayoutElement } from '../components/vertical-layout.js';
import { define } from '../model/define-element.js';

export function defineLayouts(): void {
  define(HorizontalLayoutElement);
  define(VerticalLayoutElement);
}
