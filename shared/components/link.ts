import { componentContract } from '../component-contract.js';
import { mouseDetails } from './button.js';

export const link = componentContract({
  tag: 'lt-link',
  state: { href: '', target: '', rel: '' },
  events: { click: mouseDetails },
});
