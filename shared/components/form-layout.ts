import { componentContract } from '../component-contract.js';

export const formLayout = componentContract({
  tag: 'lt-form-layout',
  state: {
    /** The most columns that it has. Where they do not fit, it has fewer. */
    columns: 2,
    /** A CSS length. */
    minColumnWidth: '13em',
  },
});
