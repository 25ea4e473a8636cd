import { css } from 'lit';
import {
  accentColor,
  errorColor,
  radius,
  shadow,
  surfaceColor,
  textColor,
  tintColor,
} from '../../themes/tokens.js';

// The look is on an inner box, where a page's rules for every element or every popover do not reach.
export const failureStyles = css`
  :host {
    position: fixed !important;
    inset: 0 auto auto 0 !important;
    width: max-content !important;
    max-width: min(24rem, 100vw - 12px) !important;
    margin: 0 !important;
    padding: 0 !important;
    border: 0 !important;
    background: none !important;
    overflow: visible !important;
    /* A click that was aimed before this appeared must reach what it was aimed at. */
    pointer-events: none !important;
  }
  :host(:not(:popover-open)) {
    display: none !important;
  }
  [part='message'] {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.4em;
    align-items: start;
    padding-block: 0.3em;
    padding-inline: 0.7em 0.3em;
    border: 1px solid ${errorColor};
    border-inline-start-width: 4px;
    border-radius: ${radius};
    background: ${surfaceColor};
    box-shadow: ${shadow};
    color: ${textColor};
    font-size: 0.875rem;
    font-weight: 400;
    line-height: 1.4;
    text-align: start;
  }
  [part='text'] {
    max-height: 40vh;
    padding-block: 0.2em;
    overflow: hidden;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  button,
  textarea {
    border-radius: ${radius};
    color: inherit;
    font: inherit;
    pointer-events: auto;
  }
  button {
    min-width: 1.8em;
    min-height: 1.8em;
    padding: 0;
    border: 0;
    background: none;
    cursor: pointer;
  }
  button:hover {
    background: ${tintColor};
  }
  :focus-visible {
    outline: 2px solid ${accentColor};
  }
  textarea,
  #actions {
    grid-column: 1 / -1;
    margin-inline-end: 0.4em;
  }
  textarea {
    min-width: 0;
    padding: 0.3em 0.5em;
    border: 1px solid transparent;
    background: ${tintColor};
    resize: none;
  }
  #actions {
    display: flex;
    gap: 0.4em;
    margin-block-end: 0.3em;
  }
  #actions button {
    padding-inline: 0.7em;
    border: 1px solid;
    color: ${accentColor};
  }
  @media print {
    :host {
      display: none !important;
    }
  }
`;
