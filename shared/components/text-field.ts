import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';
import { field } from '../parts/field.js';

export const textField = componentContract({
  tag: 'lt-text-field',
  extends: field,
  state: {
    /** The text. */
    value: '',
    /** For how many milliseconds typing must pause before the text is sent, where `sync` is `input`. */
    debounce: prop(0, { optional: true }),
  },
  editable: { value: v.string() },
});
