import { define } from '../model/define-element.js';
import { JavaScriptExtensionMixin } from '../extensions/javascript-extension.js';

define(JavaScriptExtensionMixin);
