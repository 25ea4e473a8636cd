import { css } from 'lit';
import {
  accentColor,
  dividerColor,
  mutedColor,
  onAccentColor,
  radius,
  shadow,
  surfaceColor,
  textColor,
  tintColor,
} from '../../themes/tokens.js';

export const popupStyles = css`
  :host {
    position: fixed;
    inset: 0 auto auto 0;
    margin: 0;
    padding: 0;
    border: 0;
    background: none;
    overflow: visible;
  }
  [part='calendar'] {
    box-sizing: border-box;
    width: min(18em, 100vw - 8px);
    max-height: calc(100vh - 8px);
    padding: 0.5em;
    overflow: auto;
    border: 1px solid ${dividerColor};
    border-radius: calc(${radius} * 1.5);
    background: ${surfaceColor};
    box-shadow: ${shadow};
    color: ${textColor};
    line-height: 1.2;
    outline: 0;
    overflow-wrap: normal;
    user-select: none;
  }
  #header {
    display: flex;
    align-items: center;
    min-height: 2.4em;
  }
  #title {
    flex: 1;
    min-width: 0;
    font-size: 0.9375em;
    font-weight: 600;
    text-align: center;
  }
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: min(1.9em, 12%);
    height: 2em;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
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
  .next:dir(ltr) svg,
  .previous:dir(rtl) svg {
    scale: -1 1;
  }
  table {
    width: 100%;
    border-spacing: 1px;
    table-layout: fixed;
    font: inherit;
    font-size: 0.875em;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
  th,
  td {
    height: 2.3em;
    padding: 0;
    font-weight: 400;
  }
  th,
  .outside {
    color: ${mutedColor};
  }
  button,
  td {
    border-radius: ${radius};
    cursor: pointer;
  }
  :is(button, td):hover {
    background: ${tintColor};
  }
  :is(button, td):focus-visible {
    outline: 2px solid ${accentColor};
    outline-offset: -1px;
  }
  [part~='today'] {
    font-weight: 700;
    text-decoration: underline;
    text-underline-offset: 0.25em;
  }
  td[part~='selected'] {
    background: ${accentColor};
    color: ${onAccentColor};
  }
  td[part~='selected']:focus-visible {
    outline-offset: 1px;
  }
  :is(button, td)[aria-disabled='true'] {
    opacity: 0.35;
    cursor: not-allowed;
  }
  @media (forced-colors: active) {
    td[part~='selected'] {
      background: Highlight;
      color: HighlightText;
      outline-color: CanvasText;
      forced-color-adjust: none;
    }
    :is(button, td)[aria-disabled='true'] {
      color: GrayText;
      opacity: 1;
    }
  }
  @media print {
    :host {
      display: none !important;
    }
  }
`;
