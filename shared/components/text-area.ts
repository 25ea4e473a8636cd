import { componentContract } from '../contract/component-contract.js';
import { textField } from './text-field.js';

export const textArea = componentContract({
  tag: 'lt-text-area',
  extends: textField,
  state: {
    /** How many lines it has room for. */
    rows: 3,
  },
});
