import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';

export const progressBar = componentContract({
  tag: 'lt-progress-bar',
  state: {
    /** From 0 to `max`, or `null` while that is not known. */
    value: prop<number | null>(null, { type: Number }),
    /** The `value` at which it is full. */
    max: 1,
  },
});
