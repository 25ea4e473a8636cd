import { extensionContract } from '../extension-contract.js';
import { prop } from '../prop.js';
import type { Placement } from './placement.js';

export const capsLockWarning = extensionContract({
  attribute: 'lt-caps-lock-warning',
  primary: 'text',
  state: { text: 'Caps Lock is on', placement: prop<Placement>('bottom-start') },
});
