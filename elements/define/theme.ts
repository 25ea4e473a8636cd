import { define } from '../define-element.js';
import { ThemeMixin } from '../extensions/theme.js';

define(ThemeMixin);
