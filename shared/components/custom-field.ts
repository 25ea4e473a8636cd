import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';

export const customField = componentContract({
  tag: 'lt-custom-field',
  state: {
    /** Marks the caption. */
    required: false,
    /** What the field's own check has found, once the user has left it. `errorMessage` goes before it. */
    problem: '',
  },
  events: { blur: v.void() },
  clientRpc: { focus: v.void() },
});
