import { define } from '../model/define-element.js';
import { CapsLockWarningMixin } from '../extensions/caps-lock-warning.js';

define(CapsLockWarningMixin);
