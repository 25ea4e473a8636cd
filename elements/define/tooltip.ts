import { define } from '../define-element.js';
import { TooltipMixin } from '../extensions/tooltip.js';

define(TooltipMixin);
