import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { progressBar } from '../../shared/components/progress-bar.js';
import { Connector } from '../connector.js';
import { errorColor } from '../tokens.js';
import { followWords, word } from '../words.js';
import { barStyles, renderBar } from './bar.js';
import { frameStyles, renderCaption, renderMessages } from './frame.js';

declare module '../words.js' {
  interface WordTable {
    progressLabel: string;
  }
}

/**
 * Shows how far a task has come, or with no `value` that it is under way.
 *
 * @csspart caption
 * @csspart track
 * @csspart bar - The filled part of the track.
 * @csspart description
 * @csspart error
 */
export class ProgressBarElement extends Connector(progressBar) {
  static override styles: CSSResultGroup = [
    frameStyles,
    barStyles,
    css`
      :host {
        display: block;
        min-width: 4em;
      }
      :host(:state(disabled)) [part='track'] {
        opacity: 0.5;
      }
      :host(:state(invalid)) [part='bar'] {
        background: ${errorColor};
      }
    `,
  ];

  constructor() {
    super();
    followWords(this);
  }

  override render(): TemplateResult {
    const label = this.caption || word(this, 'progressLabel', 'Progress');
    const bar = renderBar(label, (this.value ?? NaN) / this.max);
    return html`${renderCaption(this)}${bar}${renderMessages(this)}`;
  }
}
