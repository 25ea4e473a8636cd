import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';
import { orBadInput } from '../parts/bad-input.js';
import { field } from '../parts/field.js';

const number = prop<number | null>(null, { type: Number });

export const numberField = componentContract({
  tag: 'lt-number-field',
  extends: field,
  state: {
    /** `null` while it is empty or the text is bad. */
    value: number,
    /** The least that the user may enter. */
    min: number,
    /** The most that the user may enter. */
    max: number,
    /** The value must be a multiple of it: 1 for whole numbers, 0.01 for money. */
    step: number,
  },
  editable: { value: orBadInput(v.pipe(v.number(), v.finite())) },
});
