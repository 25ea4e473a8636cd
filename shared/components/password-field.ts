import { componentContract } from '../component-contract.js';
import { textField } from './text-field.js';

export const passwordField = componentContract({
  tag: 'lt-password-field',
  extends: textField,
  state: { autocomplete: 'current-password' },
});
