import { define } from '../model/define-element.js';
import { ExecuteJavaScriptMixin } from '../extensions/execute-javascript.js';

define(ExecuteJavaScriptMixin);
