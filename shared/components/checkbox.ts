import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';
import { field } from '../parts/field.js';

export const checkbox = componentContract({
  tag: 'lt-checkbox',
  extends: field,
  state: {
    /** Whether it is checked. */
    value: false,
  },
  editable: { value: v.boolean() },
});
