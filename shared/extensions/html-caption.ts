import { extensionContract } from '../contract/extension-contract.js';

export const htmlCaption = extensionContract({
  attribute: 'lt-html-caption',
  primary: 'html',
  state: {
    /** Markup, which is sanitised and shown in place of the caption. */
    html: '',
  },
});
