import { css } from 'lit';
import {
  accentColor,
  borderColor,
  dividerColor,
  errorColor,
  fieldBackground,
  mutedColor,
  radius,
  selectionColor,
  successColor,
  tintColor,
} from '../../themes/tokens.js';

export const uploadStyles = css`
  :host {
    display: block;
    min-width: 0;
    max-width: 100%;
  }
  #control {
    display: flex;
    gap: 0.6em;
    align-items: center;
    justify-content: center;
    box-sizing: border-box;
    width: 100%;
    padding: 0.9em 1em;
    border: 1px dashed ${borderColor};
    border-radius: ${radius};
    background: ${fieldBackground};
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  #control svg {
    flex: none;
    color: ${accentColor};
    font-size: 1.125em;
  }
  #control:enabled:hover {
    background: ${tintColor};
  }
  #control:focus-visible {
    outline: 2px solid ${accentColor};
    outline-offset: -1px;
  }
  #control:disabled {
    opacity: 0.5;
    cursor: not-allowed;
  }
  :host(:state(invalid)) #control {
    border-color: ${errorColor};
  }
  :host(:state(dragging)) #control {
    border: 1px solid ${accentColor};
    background: ${selectionColor};
  }
  /* The names of the files must not change its width. */
  ul {
    contain: inline-size;
    contain-intrinsic-inline-size: 20em;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    column-gap: 0.5em;
    align-items: center;
    margin-block-start: 0.5em;
    padding-block: 0.5em;
    padding-inline: 0.85em 0.4em;
    border: 1px solid ${dividerColor};
    border-radius: ${radius};
    background: ${fieldBackground};
    font-size: 0.875em;
    line-height: 1.35;
  }
  li > * {
    grid-column: 1;
  }
  li > [part='close'] {
    grid-area: 1 / 2 / span 2;
  }
  [part='name'] {
    overflow: hidden;
    font-weight: 500;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [part='status'] {
    color: ${mutedColor};
    font-size: 0.93em;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
  [part~='done'] [part='status'] {
    color: ${successColor};
  }
  [part~='failed'] [part='status'] {
    color: ${errorColor};
  }
  [part='track'] {
    grid-column: 1 / -1;
    margin-block: 0.4em 0.2em;
    margin-inline-end: 0.45em;
  }
  #announcement {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
`;
