import { define } from '../model/define-element.js';
import { ShortcutMixin } from '../extensions/shortcut/shortcut.js';

define(ShortcutMixin);
