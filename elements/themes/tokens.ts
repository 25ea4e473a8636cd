/**
 * The design tokens, each with the value that it has where no theme sets it. Those derive from the
 * page's own text colour and font, so an element suits a page that knows nothing of themes.
 */

import { css } from 'lit';

export const accentColor = css`var(--lt-accent-color, light-dark(#1f5fd6, #8ab4ff))`;
/** Text on the accent or the error colour. */
export const onAccentColor = css`var(--lt-on-accent-color, light-dark(#fff, #10141c))`;
export const errorColor = css`var(--lt-error-color, light-dark(#b3261e, #ffb4ab))`;
export const successColor = css`var(--lt-success-color, light-dark(#17753d, #7fd8a0))`;
export const warningColor = css`var(--lt-warning-color, light-dark(#8f5a00, #f5c064))`;
export const mutedColor = css`var(--lt-muted-color, color-mix(in srgb, currentColor 72%, transparent))`;
/** Around controls. */
export const borderColor = css`var(--lt-border-color, color-mix(in srgb, currentColor 50%, transparent))`;
/** Between rows, and around panels. */
export const dividerColor = css`var(--lt-divider-color, color-mix(in srgb, currentColor 14%, transparent))`;
/** Behind what floats: dialogs, notifications, a sticky header. It goes with `textColor`. */
export const surfaceColor = css`var(--lt-surface-color, Canvas)`;
export const textColor = css`var(--lt-text-color, CanvasText)`;
export const fieldBackground = css`var(--lt-field-background, transparent)`;
/** A faint fill: a plain button, a row under the pointer. */
export const tintColor = css`var(--lt-tint-color, color-mix(in srgb, currentColor 7%, transparent))`;
export const selectionColor = css`var(--lt-selection-color, color-mix(in srgb, ${accentColor} 16%, transparent))`;
export const radius = css`var(--lt-radius, 0.4em)`;
export const spacing = css`var(--lt-spacing, 0.75em)`;
export const shadow = css`var(--lt-shadow, 0 0.5em 2em #0003)`;
