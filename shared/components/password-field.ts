import { componentContract } from '../contract/component-contract.js';
import { textField } from './text-field.js';

export const passwordField = componentContract({
  tag: 'lt-password-field',
  extends: textField,
  state: {
    /** Set it to `new-password` where the user chooses one. */
    autocomplete: 'current-password',
  },
});
