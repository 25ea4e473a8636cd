import { define } from '../model/define-element.js';
import { FieldIconMixin } from '../extensions/field-icon.js';

define(FieldIconMixin);
