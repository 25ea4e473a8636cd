import { extensionContract } from '../contract/extension-contract.js';
import { prop } from '../contract/prop.js';

/** `auto` follows the user's system. */
export type ColorScheme = 'auto' | 'light' | 'dark';

export const theme = extensionContract({
  attribute: 'lt-theme',
  primary: 'names',
  state: {
    /** The theme's name, after the names of those that it builds on. */
    names: '',
    /** Their stylesheets' URLs, in that order. */
    stylesheets: prop<string[]>([]),
    scheme: prop<ColorScheme>('auto'),
    accent: '',
  },
});
