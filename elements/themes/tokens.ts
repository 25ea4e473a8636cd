/**
 * The design tokens, each with the value that it has where no theme sets it. Those derive from the
 * page's own text colour and font, so an element suits a page that knows nothing of themes.
 */

import { css } from 'lit';
import { accentColor } from './control-tokens.js';

export {
  accentColor,
  onAccentColor,
  errorColor,
  mutedColor,
  borderColor,
  fieldBackground,
  tintColor,
  radius,
} from './control-tokens.js';

export const successColor = css`var(--lt-success-color, light-dark(#17753d, #7fd8a0))`;
export const warningColor = css`var(--lt-warning-color, light-dark(#8f5a00, #f5c064))`;
/** Between rows, and around panels. */
export const dividerColor = css`var(--lt-divider-color, color-mix(in srgb, currentColor 14%, transparent))`;
/** Behind what floats: dialogs, notifications, a sticky header. It goes with `textColor`. */
export const surfaceColor = css`var(--lt-surface-color, Canvas)`;
export const textColor = css`var(--lt-text-color, CanvasText)`;
export const selectionColor = css`var(--lt-selection-color, color-mix(in srgb, ${accentColor} 16%, transparent))`;
export const spacing = css`var(--lt-spacing, 0.75em)`;
export const shadow = css`var(--lt-shadow, 0 0.5em 2em #0003)`;
