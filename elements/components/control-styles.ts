import { css } from 'lit';

/** The look that buttons and inputs share. Colours derive from the page's text, so they suit any background. */
export const controlStyles = css`
  :host {
    display: inline-flex;
    flex-direction: column;
    max-width: 100%;
    vertical-align: baseline;
  }
  #control {
    flex: auto;
    box-sizing: border-box;
    min-width: 0;
    margin: 0;
    padding: 0.45em 0.7em;
    border: 1px solid var(--lt-border-color, color-mix(in srgb, currentColor 50%, transparent));
    border-radius: var(--lt-radius, 0.4em);
    color: inherit;
    font: inherit;
  }
  #control:focus-visible {
    outline: 2px solid var(--lt-accent-color, light-dark(#1f5fd6, #8ab4ff));
    outline-offset: -1px;
  }
  #control:disabled {
    opacity: 0.5;
    cursor: not-allowed;
  }
  :host(:state(invalid)) #control {
    border-color: var(--lt-error-color, light-dark(#b3261e, #ffb4ab));
  }
`;
