import { define } from '../model/define-element.js';
import { TooltipMixin } from '../extensions/tooltip.js';

define(TooltipMixin);
