import { extensionContract } from '../extension-contract.js';
import { prop } from '../prop.js';

export const fieldIcon = extensionContract({
  attribute: 'lt-field-icon',
  primary: 'icon',
  state: { icon: '', label: '', side: prop<'start' | 'end'>('start') },
});
