import { componentContract } from '../contract/component-contract.js';

export const customLayout = componentContract({
  tag: 'lt-custom-layout',
  state: {
    /** Markup with a `<slot name>` at each location. */
    template: '',
    /** The name of a template of the current theme, which is used in place of `template` if there is one. */
    templateName: '',
  },
});
