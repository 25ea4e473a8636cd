import { css } from 'lit';
import {
  accentColor,
  borderColor,
  dividerColor,
  errorColor,
  fieldBackground,
  mutedColor,
  onAccentColor,
  radius,
  selectionColor,
  spacing,
  tintColor,
} from '../../themes/tokens.js';

export const gridStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    box-sizing: border-box;
    block-size: 26em;
    min-inline-size: 0;
    --row-height: round(var(--lt-grid-row-height, 2.75em), 1px);
  }
  #frame {
    position: relative;
    /* A width to ask for in a row of things, but none to insist on. */
    display: grid;
    grid-template-columns: minmax(0, 40em);
    flex: 1 1 0;
    min-block-size: 0;
    overflow: hidden;
    border: 1px solid ${dividerColor};
    border-radius: ${radius};
    background: ${fieldBackground};
    isolation: isolate;
  }
  :host(:state(invalid)) #frame {
    border-color: ${errorColor};
  }
  :host(:state(disabled)) #frame {
    opacity: 0.5;
  }
  #scroller {
    position: absolute;
    inset: 0;
    overflow: auto;
    overflow-anchor: none;
    scrollbar-width: thin;
    outline: none;
  }
  #gauge {
    position: absolute;
    block-size: var(--row-height);
    visibility: hidden;
  }
  #head,
  #body {
    min-inline-size: var(--least-width);
  }
  #head {
    position: sticky;
    inset-block-start: 0;
    z-index: 1;
    background: var(--lt-grid-header-background, var(--lt-surface-color, Canvas));
    color: var(--lt-text-color, CanvasText);
  }
  #body {
    position: relative;
    overflow: clip;
  }

  [role='row'] {
    display: grid;
    grid-template-columns: var(--tracks);
    box-sizing: border-box;
    block-size: var(--row-height);
    border-block-end: 1px solid ${dividerColor};
  }
  #head [role='row'] {
    background: color-mix(in srgb, currentColor 3.5%, transparent);
  }
  #body [role='row'] {
    position: absolute;
    inset-inline: 0;
  }
  .selectable [aria-selected] {
    cursor: pointer;
  }
  [aria-multiselectable] {
    user-select: none;
  }
  @media (hover: hover) {
    #body [role='row']:hover:not([aria-selected='true']),
    .sortable:hover {
      background: ${tintColor};
    }
  }
  [aria-selected='true'] {
    background: ${selectionColor};
  }
  /* So that selection does not rest on a faint colour alone. */
  [aria-selected='true']::before {
    content: '';
    position: absolute;
    inset-block: 0;
    inset-inline-start: 0;
    border-inline-start: 3px solid ${accentColor};
  }

  [data-column] {
    display: flex;
    align-items: center;
    gap: 0.4em;
    min-inline-size: 0;
    padding-inline: ${spacing};
    overflow: clip;
    outline-offset: -2px;
    font-variant-numeric: tabular-nums;
  }
  [data-column]:focus-visible {
    outline: 2px solid ${accentColor};
    border-radius: calc(${radius} / 2);
  }
  ::slotted(lt-button:not([slot='empty'])) {
    font-size: 0.875em;
  }
  .center {
    justify-content: center;
  }
  .end {
    justify-content: end;
  }
  .text {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
    unicode-bidi: plaintext;
  }
  [role='columnheader'] {
    color: ${mutedColor};
    user-select: none;
  }
  [role='columnheader'] .text {
    font-size: 0.875em;
    font-weight: 600;
  }
  [aria-sort] {
    color: inherit;
  }
  .sortable {
    cursor: pointer;
  }
  svg {
    flex: none;
    inline-size: 0.85em;
    block-size: 0.85em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.75;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .sortable svg {
    opacity: 0.6;
  }
  .sortable.end svg {
    order: -1;
  }
  .sortable[aria-sort] svg {
    color: ${accentColor};
    opacity: 1;
  }
  .check {
    display: grid;
    flex: none;
    order: -2;
    place-items: center;
    box-sizing: border-box;
    inline-size: 1.1em;
    block-size: 1.1em;
    margin-inline-end: 0.35em;
    border: 1px solid ${borderColor};
    border-radius: 0.25em;
  }
  :is(.end, .center) > .check {
    margin-inline-end: auto;
  }
  .check svg,
  #head .check {
    visibility: hidden;
  }
  [aria-selected='true'] .check {
    border-color: transparent;
    background: ${accentColor};
    color: ${onAccentColor};
  }
  [aria-selected='true'] .check svg {
    visibility: visible;
  }
  .placeholder {
    inline-size: 70%;
    block-size: 0.6em;
    border-radius: 0.3em;
    background: ${tintColor};
  }
  .failed #body {
    opacity: 0;
  }

  /* Only a wait that the user would notice shows the bar. */
  [aria-busy='true'] #head::after {
    content: '';
    position: absolute;
    inset: auto 0 -1px;
    block-size: 2px;
    background: linear-gradient(90deg, transparent, ${accentColor}, transparent) -70% / 40% no-repeat;
    animation: sweep 1.2s 0.25s linear infinite;
  }
  @keyframes sweep {
    to {
      background-position: 170%;
    }
  }
  #notice {
    position: absolute;
    inset: var(--row-height) 0 0;
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: ${spacing};
    padding: ${spacing};
    text-align: center;
    pointer-events: none;
  }
  #notice > * {
    pointer-events: auto;
  }
  [role='status'] {
    color: ${mutedColor};
  }
  .failed [role='status'] {
    color: ${errorColor};
  }
  button {
    padding: 0.45em 1em;
    border: 1px solid ${borderColor};
    border-radius: ${radius};
    background: ${tintColor};
    color: inherit;
    font: inherit;
    font-weight: 500;
    cursor: pointer;
  }
  button:focus-visible {
    outline: 2px solid ${accentColor};
    outline-offset: -1px;
  }

  @media (prefers-reduced-motion: reduce) {
    [aria-busy='true'] #head::after {
      background: ${accentColor};
      animation: none;
    }
  }
  @media (forced-colors: active) {
    [aria-selected='true']::before {
      inset-inline-end: 0;
      border: 2px solid Highlight;
      border-inline-start-width: 5px;
      pointer-events: none;
    }
    .placeholder {
      border: 1px solid GrayText;
    }
    .sortable[aria-sort] svg {
      color: inherit;
    }
  }
  @media print {
    :host {
      break-inside: avoid;
    }
    #head,
    #body {
      min-inline-size: 0;
    }
    [role='row'] {
      grid-template-columns: var(--paper-tracks);
    }
    [data-column] {
      padding-inline: 0.3em;
    }
    /* The header covers the rows beneath it, and a tick needs its box. */
    #head,
    .check {
      print-color-adjust: exact;
    }
  }
`;
