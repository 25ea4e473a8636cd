import { resetButton } from '../../shared/extensions/reset-button.js';
import { TextField } from '../components/text-field.js';
import { Extension } from '../model/extension.js';

/** A button inside a field that empties it, shown while there is text. It fires `clear`. */
export class ResetButton extends Extension(resetButton, { targets: [TextField] }) {}
