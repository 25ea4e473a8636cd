import { define } from '../define-element.js';
import { ShortcutMixin } from '../extensions/shortcut.js';

define(ShortcutMixin);
