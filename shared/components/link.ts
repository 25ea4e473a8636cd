import { componentContract } from '../contract/component-contract.js';
import { mouseDetails } from './button.js';

export const link = componentContract({
  tag: 'lt-link',
  state: {
    /** The address. A `javascript:` URL is refused. */
    href: '',
    /** Where it opens, as the native attribute says. */
    target: '',
    /** As the native attribute. */
    rel: '',
  },
  events: { click: mouseDetails },
});
