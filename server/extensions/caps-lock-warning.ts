import { capsLockWarning } from '../../shared/extensions/caps-lock-warning.js';
import { TextField } from '../components/text-field.js';
import { Extension } from '../model/extension.js';

/** Warns that Caps Lock is on while its field has focus. */
export class CapsLockWarning extends Extension(capsLockWarning, { targets: [TextField] }) {}
