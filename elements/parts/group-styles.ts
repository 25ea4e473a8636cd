import { css } from 'lit';

/** The caption of a group stands above those of its fields. */
export const groupStyles = css`
  #caption {
    margin-block-end: 0.5em;
    font-size: 1em;
    font-weight: 600;
  }
`;
