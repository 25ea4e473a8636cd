import { componentContract } from '../contract/component-contract.js';

export const label = componentContract({
  tag: 'lt-label',
  state: {
    /** It is shown as text, with its line breaks. */
    text: '',
  },
});
