import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { textArea } from '../../shared/components/text-area.js';
import { Connector } from '../model/connector.js';
import { TextFieldElement } from './text-field.js';

/**
 * Several lines of text. Enter begins a line, and Ctrl+Enter or ⌘+Enter submits.
 *
 * @fires input - The native event, when `value` has changed.
 * @fires change - When the user has finished a change.
 * @fires enter - When the user presses Ctrl+Enter or ⌘+Enter.
 * @csspart caption
 * @csspart input
 * @csspart description
 * @csspart error
 */
export class TextAreaElement extends Connector(textArea, TextFieldElement) {
  static override styles: CSSResultGroup = [
    TextFieldElement.styles!,
    css`
      #control {
        resize: vertical;
      }
      :host(:state(has-height)) #control {
        min-height: 0;
        resize: none;
      }
      /* Paper does not scroll. */
      @media print {
        #control {
          field-sizing: content;
          min-height: 3lh;
          resize: none;
        }
      }
    `,
  ];

  protected override renderControl(): TemplateResult {
    return html`<textarea
      id="control"
      part="input"
      aria-describedby="description error"
      rows=${this.rows}
    ></textarea>`;
  }

  protected override handleKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) super.handleKeyDown(event);
  }
}
