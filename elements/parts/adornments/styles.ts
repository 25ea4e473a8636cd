import { css } from 'lit';

export const adornmentStyles = css`
  /* With no box, it takes no cell of a grid and no gap of a flex row. */
  :host {
    display: contents !important;
  }
  #rail {
    position: absolute;
    top: 0;
    left: 0;
    display: flex;
    align-items: center;
    justify-content: space-between;
    line-height: 1;
    white-space: nowrap;
    pointer-events: none;
    user-select: none;
  }
  /* Its items can still be measured. */
  #rail.hidden {
    visibility: hidden !important;
    scale: 0;
  }
  #rail.multiline {
    align-items: start;
  }
  #rail > span {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.2em;
    padding-inline: 0.3em;
  }
  #rail.multiline > span {
    padding-block: 0.3em;
  }
  #rail > :empty {
    padding-inline: 0;
  }
  [part='field-icon'] {
    padding-inline: 0.2em;
    opacity: 0.75;
  }
  img,
  svg {
    display: block;
    width: 1em;
    height: 1em;
    object-fit: contain;
  }
  [part='reset-button'] {
    display: grid;
    /* Next to the text, so that its coming and going moves no icon. */
    order: -1;
    place-content: center;
    width: max(1.5em, 24px);
    height: max(1.5em, 24px);
    padding: 0;
    border: 0;
    border-radius: 50%;
    background: none;
    color: inherit;
    font: inherit;
    opacity: 0.7;
    cursor: pointer;
    pointer-events: auto;
  }
  [part='reset-button']:is(:hover, :focus-visible) {
    opacity: 1;
  }
  [part='reset-button']:focus-visible {
    outline: 2px solid var(--lt-accent-color, light-dark(#1f5fd6, #8ab4ff));
    outline-offset: -3px;
  }
`;
