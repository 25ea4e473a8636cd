import { componentContract } from '../contract/component-contract.js';

/** Not named `html`, which is Lit's in every module that would import this. */
export const htmlContent = componentContract({
  tag: 'lt-html',
  state: {
    /** Markup, which is sanitised before it is shown. */
    html: '',
  },
});
