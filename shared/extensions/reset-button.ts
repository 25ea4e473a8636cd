import * as v from '../contract/schemas.js';
import { extensionContract } from '../contract/extension-contract.js';

export const resetButton = extensionContract({
  attribute: 'lt-reset-button',
  primary: 'label',
  state: {
    /** The button's accessible name, in place of the word `resetButton`. */
    label: '',
  },
  // Not "reset", which a form's listeners would take for their own.
  events: { clear: v.void() },
});
