import { tooltip } from '../../shared/extensions/tooltip.js';
import { Extension } from '../model/extension.js';

/** Shows `text` beside its target on hover and on focus. */
export class Tooltip extends Extension(tooltip) {}
