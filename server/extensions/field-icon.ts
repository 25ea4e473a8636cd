import { fieldIcon } from '../../shared/extensions/field-icon.js';
import { TextField } from '../components/text-field.js';
import { Extension } from '../model/extension.js';

/** Shows an image or a few characters inside a field, before or after the text. */
export class FieldIcon extends Extension(fieldIcon, { targets: [TextField] }) {}
