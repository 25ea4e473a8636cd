import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { textArea } from '../../shared/components/text-area.js';
import { Connector } from '../connector.js';
import { TextFieldElement } from './text-field.js';

/**
 * Several lines of text. It has the events and parts of `<lt-text-field>`, but Enter begins a line: Ctrl+Enter
 * or ⌘+Enter fires `enter` and submits.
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
    `,
  ];

  /** @internal */
  protected override renderControl(): TemplateResult {
    return html`<textarea
      id="control"
      part="input"
      aria-describedby="description error"
      rows=${this.rows}
    ></textarea>`;
  }

  /** @internal */
  protected override keyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) super.keyDown(event);
  }
}
