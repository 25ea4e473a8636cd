import { css, html, nothing, type TemplateResult } from 'lit';
import type { CommonState } from '../../shared/contract/common-state.js';
import { errorColor, mutedColor } from '../themes/control-tokens.js';

/** Styles for {@link renderCaption} and {@link renderMessages}. */
export const frameStyles = css`
  :host {
    overflow-wrap: break-word;
  }
  @media (width < 50em) {
    :host {
      max-width: 100%;
    }
  }
  #caption {
    display: block;
    margin-block-end: 0.3em;
    font-size: 0.875em;
    font-weight: 500;
  }
  #description,
  #error:not(:empty) {
    margin-block-start: 0.3em;
    font-size: 0.8125em;
  }
  #error:empty {
    position: absolute;
  }
  #description {
    color: ${mutedColor};
  }
  #error,
  [data-required]::after {
    color: ${errorColor};
  }
  /* Screen readers hear it from the control. */
  [data-required]::after {
    content: ' *' / '';
  }
`;

/** The `caption`, if there is one, as the label of the element with `id="control"`. It is marked if `required`. */
export function renderCaption({
  caption,
  required,
}: {
  caption: string;
  required?: boolean;
}): TemplateResult | typeof nothing {
  return caption
    ? html`<label id="caption" part="caption" for="control" ?data-required=${required}>${caption}</label>`
    : nothing;
}

/** The `description` and the `errorMessage`. Give the control `aria-describedby="description error"`. */
export function renderMessages({
  description,
  errorMessage,
}: Pick<CommonState, 'description' | 'errorMessage'>): TemplateResult {
  // A live region is announced only if it was there before its text.
  return html`${description ? html`<div id="description" part="description">${description}</div>` : nothing}
    <div id="error" part="error" aria-live="polite">${errorMessage || nothing}</div>`;
}
