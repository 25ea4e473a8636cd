import { extensionContract } from '../contract/extension-contract.js';
import { prop } from '../contract/prop.js';
import type { Placement } from '../parts/placement.js';

export const capsLockWarning = extensionContract({
  attribute: 'lt-caps-lock-warning',
  primary: 'text',
  state: {
    /** In place of the word `capsLockWarning`. */
    text: '',
    /** Where it goes, if there is room. */
    placement: prop<Placement>('bottom-start'),
  },
});
