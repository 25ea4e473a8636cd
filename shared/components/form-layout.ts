import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';

export const formLayout = componentContract({
  tag: 'lt-form-layout',
  state: {
    /** The most columns that it has. Where they do not fit, it has fewer. */
    columns: 2,
    /** The gap between fields: a CSS length, or whether to have the theme's. */
    spacing: prop<boolean | string>(true, { type: String }),
    /** A CSS length. */
    minColumnWidth: '13em',
  },
});
