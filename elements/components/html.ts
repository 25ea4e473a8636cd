import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { htmlContent } from '../../shared/components/html.js';
import { Connector } from '../model/connector.js';
import { sanitizeContent } from '../dom/sanitize.js';
import { accentColor, dividerColor, mutedColor, radius, tintColor } from '../themes/tokens.js';
import { frameStyles, renderCaption, renderMessages } from '../parts/frame.js';

/**
 * Shows `html` as markup, without whatever in it could run, style the page or ask for input.
 *
 * @csspart caption - The `caption`.
 * @csspart content - Holds the markup, whose own `part` attributes work too.
 * @csspart description - The `description`.
 * @csspart error - The `errorMessage`.
 */
export class HtmlElement extends Connector(htmlContent) {
  static override styles: CSSResultGroup = [
    frameStyles,
    css`
      :host {
        display: block;
        min-width: 0;
        max-width: 100%;
        overflow-wrap: break-word;
      }
      /* A wide table scrolls, and covers nothing beside it. */
      #content:has(table) {
        overflow-x: auto;
      }
      #content > :first-child {
        margin-block-start: 0;
      }
      #content > :last-child {
        margin-block-end: 0;
      }
      a[href] {
        color: ${accentColor};
      }
      img,
      video {
        max-width: 100%;
        height: auto;
      }
      pre {
        padding: 0.75em 1em;
        border: 1px solid ${dividerColor};
        border-radius: ${radius};
        background: ${tintColor};
        white-space: pre-wrap;
        unicode-bidi: plaintext;
      }
      hr {
        border: 0;
        border-block-start: 1px solid ${dividerColor};
      }
      blockquote {
        margin-inline: 0;
        padding-inline-start: 1em;
        border-inline-start: 3px solid ${dividerColor};
        color: ${mutedColor};
      }
      table {
        border-collapse: collapse;
      }
      th,
      td {
        padding: 0.4em 0.7em;
        border-block-end: 1px solid ${dividerColor};
        text-align: start;
      }
    `,
  ];

  override render(): TemplateResult {
    const content = guard([this.html], () => sanitizeContent(this.html));
    return html`${renderCaption(this)}
      <div id="content" part="content">${content}</div>
      ${renderMessages(this)}`;
  }
}
