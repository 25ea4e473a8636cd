import { extensionContract } from '../contract/extension-contract.js';
import { prop } from '../contract/prop.js';
import type { Placement } from '../parts/placement.js';

export const tooltip = extensionContract({
  attribute: 'lt-tooltip',
  primary: 'text',
  state: { text: '', placement: prop<Placement>('top'), delay: 200 },
});
