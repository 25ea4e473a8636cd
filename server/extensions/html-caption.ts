import { htmlCaption } from '../../shared/extensions/html-caption.js';
import { Extension } from '../model/extension.js';

/**
 * Shows sanitised markup in place of a component's caption.
 *
 * ```ts
 * new HtmlCaption({ html: 'Area in m<sup>2</sup>' }).extend(field);
 * ```
 */
export class HtmlCaption extends Extension(htmlCaption) {}
