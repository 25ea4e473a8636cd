import { componentContract } from '../component-contract.js';

export const label = componentContract({
  tag: 'lt-label',
  state: { text: '' },
});
