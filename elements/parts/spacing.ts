import { spacing } from '../themes/tokens.js';

/** A layout's `spacing` or `padding` as CSS. An attribute with no value is the empty string, and means "on". */
export function spacingToCss(value: boolean | string): string {
  if (value === true || value === '' || value === 'true') return spacing.cssText;
  return value && value !== 'false' ? value : '0px';
}
