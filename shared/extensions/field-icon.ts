import { extensionContract } from '../contract/extension-contract.js';
import { prop } from '../contract/prop.js';

export const fieldIcon = extensionContract({
  attribute: 'lt-field-icon',
  primary: 'icon',
  state: { icon: '', label: '', side: prop<'start' | 'end'>('start') },
});
