import { define } from '../define-element.js';
import { ExecuteJavaScriptMixin } from '../extensions/execute-javascript.js';

define(ExecuteJavaScriptMixin);
