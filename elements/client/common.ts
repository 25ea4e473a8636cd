/** What nearly any page needs beyond fields and buttons. As one chunk it costs one request, and compresses better. */

import { HorizontalLayoutElement } from '../components/horizontal-layout.js';
import { LabelElement } from '../components/label.js';
import { VerticalLayoutElement } from '../components/vertical-layout.js';
import { define } from '../model/define-element.js';

export function defineCommon(): void {
  for (const type of [LabelElement, HorizontalLayoutElement, VerticalLayoutElement]) define(type);
}
