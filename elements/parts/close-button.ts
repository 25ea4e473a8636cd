import { css, html, type TemplateResult } from 'lit';
import { accentColor, mutedColor, radius, tintColor } from '../themes/tokens.js';

/** Styles for {@link renderCloseButton}. */
export const closeButtonStyles = css`
  [part~='close'] {
    display: grid;
    flex: none;
    place-items: center;
    width: 2em;
    height: 2em;
    padding: 0;
    border: 0;
    border-radius: ${radius};
    background: none;
    color: ${mutedColor};
    font: inherit;
    cursor: pointer;
  }
  [part~='close']:hover {
    background: ${tintColor};
    color: inherit;
  }
  [part~='close']:focus-visible {
    outline: 2px solid ${accentColor};
    outline-offset: -2px;
  }
  svg {
    width: 1em;
    height: 1em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
`;

/** A line drawing on a grid of 16 by 16, styled by {@link closeButtonStyles}. */
export function renderIcon(path: string): TemplateResult {
  return html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d=${path} /></svg>`;
}

/** A cross that closes or cancels something. */
export function renderCloseButton(label: string, onClick: () => void): TemplateResult {
  return html`<button part="close" type="button" aria-label=${label} @click=${onClick}>
    ${renderIcon('M3.5 3.5l9 9m0-9l-9 9')}
  </button>`;
}
