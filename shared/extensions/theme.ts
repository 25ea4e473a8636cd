import { extensionContract } from '../contract/extension-contract.js';
import { prop } from '../contract/prop.js';

/** `auto` follows the user's system. */
export type ColorScheme = 'auto' | 'light' | 'dark';

export const themeNames = ['tundra', 'birch', 'aurora'] as const;

export type ThemeName = (typeof themeNames)[number];

export interface ThemeOptions {
  /** A built-in theme's, or one of your own, which your stylesheet selects by `[data-lt-theme~='name']`. */
  name: ThemeName | (string & {});
  /** Your theme's CSS or Sass file. The images, fonts and templates that it refers to are served with it. */
  stylesheet?: URL | string;
  /** The theme that yours builds on. */
  extends?: ThemeChoice;
  /** Default: `auto`. */
  scheme?: ColorScheme;
  /** The CSS colour from which `aurora` derives all others. */
  accent?: string;
}

export type ThemeChoice = ThemeName | ThemeOptions;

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
