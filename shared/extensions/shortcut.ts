import * as v from '../contract/schemas.js';
import { extensionContract } from '../contract/extension-contract.js';
import { prop } from '../contract/prop.js';

export const shortcut = extensionContract({
  attribute: 'lt-shortcut',
  primary: 'keys',
  state: {
    keys: '',
    action: prop<'auto' | 'click' | 'focus' | 'none'>('auto'),
    /** Whether one on a UI or on `<html>` fires while a modal dialog is open. */
    behindModal: prop(true, { optional: true }),
  },
  events: { press: v.void() },
});
