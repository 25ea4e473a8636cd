import { define } from '../define-element.js';
import { ResetButtonMixin } from '../extensions/reset-button.js';

define(ResetButtonMixin);
