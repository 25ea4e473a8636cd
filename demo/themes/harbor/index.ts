import type { ThemeOptions } from 'liitin/server';

/** A theme of one's own: Sass, an image and a template, on top of a built-in one. */
export const harbor: ThemeOptions = {
  name: 'harbor',
  extends: 'tundra',
  stylesheet: new URL('./theme.scss', import.meta.url),
};
