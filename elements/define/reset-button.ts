import { define } from '../model/define-element.js';
import { ResetButtonMixin } from '../extensions/reset-button/reset-button.js';

define(ResetButtonMixin);
