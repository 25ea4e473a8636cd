import * as v from '../contract/schemas.js';
import { extensionContract } from '../contract/extension-contract.js';
import { prop } from '../contract/prop.js';

export const shortcut = extensionContract({
  attribute: 'lt-shortcut',
  primary: 'keys',
  state: { keys: '', action: prop<'auto' | 'click' | 'focus' | 'none'>('auto') },
  events: { press: v.void() },
});
