import { componentContract } from '../contract.js';

export const label = componentContract({
  tag: 'lt-label',
  state: { text: '' },
});
