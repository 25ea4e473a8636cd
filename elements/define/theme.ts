import { define } from '../model/define-element.js';
import { ThemeMixin } from '../extensions/theme.js';

define(ThemeMixin);
