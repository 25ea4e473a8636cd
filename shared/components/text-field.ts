import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';
import { field } from '../parts/field.js';

export const textField = componentContract({
  tag: 'lt-text-field',
  extends: field,
  state: {
    /** The text. */
    value: '',
  },
  editable: { value: v.string() },
});
