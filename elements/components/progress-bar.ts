import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { progressBar } from '../../shared/components/progress-bar.js';
import { Connector } from '../model/connector.js';
import { errorColor } from '../themes/tokens.js';
import { followWords, word } from '../page/words.js';
import { progressStyles, renderProgress } from '../parts/progress.js';
import { frameStyles, renderCaption, renderMessages } from '../parts/frame.js';

declare module '../page/words.js' {
  interface WordTable {
    progressLabel: string;
  }
}

/**
 * Shows how far a task has come, or with no `value` that it is under way.
 *
 * @csspart caption - The `caption`.
 * @csspart track - The whole bar.
 * @csspart bar - The filled part of the track.
 * @csspart description - The `description`.
 * @csspart error - The `errorMessage`.
 */
export class ProgressBarElement extends Connector(progressBar) {
  static override styles: CSSResultGroup = [
    frameStyles,
    progressStyles,
    css`
      :host {
        display: block;
        min-width: 4em;
        max-width: 100%;
      }
      /* Its width where nothing stretches it. */
      [part='track'] {
        contain: inline-size;
        contain-intrinsic-inline-size: 14em;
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
    const bar = renderProgress(label, (this.value ?? NaN) / this.max);
    return html`${renderCaption(this)}${bar}${renderMessages(this)}`;
  }
}
