import { define } from '../model/define-element.js';
import { HtmlCaptionMixin } from '../extensions/html-caption.js';

define(HtmlCaptionMixin);
