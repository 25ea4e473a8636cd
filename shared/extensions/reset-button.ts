import * as v from 'valibot';
import { extensionContract } from '../extension-contract.js';

export const resetButton = extensionContract({
  attribute: 'lt-reset-button',
  primary: 'label',
  state: { label: 'Clear' },
  // Not "reset", which a form's listeners would take for their own.
  events: { clear: v.void() },
});
