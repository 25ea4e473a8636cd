/** The tokens of a field and a button. They have a module of their own so that such a page loads no others. */

import { css } from 'lit';

export const accentColor = css`var(--lt-accent-color, light-dark(#1f5fd6, #8ab4ff))`;
/** Text on the accent or the error colour. */
export const onAccentColor = css`var(--lt-on-accent-color, light-dark(#fff, #10141c))`;
export const errorColor = css`var(--lt-error-color, light-dark(#b3261e, #ffb4ab))`;
export const mutedColor = css`var(--lt-muted-color, color-mix(in srgb, currentColor 72%, transparent))`;
/** Around controls. */
export const borderColor = css`var(--lt-border-color, color-mix(in srgb, currentColor 50%, transparent))`;
export const fieldBackground = css`var(--lt-field-background, transparent)`;
/** A faint fill: a plain button, a row under the pointer. */
export const tintColor = css`var(--lt-tint-color, color-mix(in srgb, currentColor 7%, transparent))`;
export const radius = css`var(--lt-radius, 0.4em)`;
