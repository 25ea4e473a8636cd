import { extensionContract } from '../extension-contract.js';
import { prop } from '../prop.js';
import type { Placement } from './placement.js';

export const tooltip = extensionContract({
  attribute: 'lt-tooltip',
  primary: 'text',
  state: { text: '', placement: prop<Placement>('top'), delay: 200 },
});
