import { css } from 'lit';
import {
  accentColor,
  dividerColor,
  errorColor,
  radius,
  shadow,
  successColor,
  surfaceColor,
  textColor,
  warningColor,
} from '../../themes/tokens.js';

export const notificationStyles = css`
  :host {
    inset: auto 0 0;
    box-sizing: border-box;
    width: min(30em, 100%);
    max-height: 100%;
    margin: 0 auto;
    /* Room for the shadows. */
    padding: 1em min(2em, 5vw);
    overflow: hidden auto;
    border: 0;
    background: none;
    pointer-events: none;
  }
  [part='list'] {
    display: flex;
    flex-direction: column;
    gap: 0.5em;
  }
  [part~='notification'] {
    display: flex;
    gap: 0.7em;
    align-items: start;
    padding-block: 0.5em;
    padding-inline: 1em 0.5em;
    border: 1px solid ${dividerColor};
    border-radius: calc(${radius} * 1.5);
    background: ${surfaceColor};
    box-shadow: ${shadow};
    color: ${textColor};
    font-size: 0.9375em;
    line-height: 1.4;
    pointer-events: auto;
  }
  [part='text'] {
    flex: auto;
    max-height: 40vh;
    padding-block: 0.3em;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  [part='icon'] {
    display: grid;
    place-items: center;
    height: 1.6em;
    color: ${accentColor};
    font-size: 1.25em;
  }
  [part~='success'] [part='icon'] {
    color: ${successColor};
  }
  [part~='warning'] [part='icon'] {
    color: ${warningColor};
  }
  [part~='error'] [part='icon'] {
    color: ${errorColor};
  }
  @media print {
    :host {
      display: none !important;
    }
  }
  @media (prefers-reduced-motion: no-preference) {
    [part~='notification'] {
      animation: appear 0.15s ease-out;
    }
  }
  @keyframes appear {
    from {
      translate: 0 0.75em;
    }
  }
`;
