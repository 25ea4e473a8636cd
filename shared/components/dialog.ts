import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';

export const dialog = componentContract({
  tag: 'lt-dialog',
  state: {
    /** Whether it is shown. The user's closing it is an edit. */
    open: false,
  },
  editable: { open: v.boolean() },
});
