import { css, html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { image } from '../../shared/components/image.js';
import { LiitinError } from '../../shared/values/error.js';
import { Connector } from '../model/connector.js';
import { dispatchError, describeElement } from '../page/report.js';
import { isScriptUrl } from '../dom/script-url.js';
import { dividerColor, mutedColor, tintColor } from '../themes/tokens.js';
import { frameStyles, renderCaption, renderMessages } from '../parts/frame.js';

/**
 * A picture.
 *
 * @slot - Shown in the placeholder, in place of `alt`.
 * @csspart caption - The `caption`.
 * @csspart image - The `<img>`.
 * @csspart placeholder - Shown while there is no `src`, or it is broken.
 * @csspart description - The `description`.
 * @csspart error - The `errorMessage`.
 * @cssstate broken - `src` could not be shown.
 */
export class ImageElement extends Connector(image) {
  static override styles: CSSResultGroup = [
    frameStyles,
    css`
      :host {
        display: inline-flex;
        flex-direction: column;
        max-width: 100%;
        vertical-align: middle;
      }
      img,
      [part='placeholder'] {
        flex: auto;
        min-height: 0;
        max-width: 100%;
        border-radius: inherit;
      }
      img {
        align-self: start;
        object-fit: contain;
      }
      :host(:state(has-width)) img {
        width: 100%;
      }
      .cover {
        object-fit: cover;
      }
      [part='placeholder'] {
        display: grid;
        place-items: center;
        overflow: hidden;
        outline: 1px solid ${dividerColor};
        outline-offset: -1px;
        background: ${tintColor};
        color: ${mutedColor};
        text-align: center;
      }
      span {
        padding: 0.5em;
        font-size: 0.8125em;
      }
    `,
  ];

  /** The `src` that `#broken` is about. */
  #checked = '';
  #broken = false;

  override render(): TemplateResult {
    const { src, alt } = this;
    const picture =
      src && !this.#broken
        ? html`<img part="image" class=${this.fit} src=${src} alt=${alt} @error=${this.#onError} />`
        : html`<div part="placeholder">
            <slot>${src && alt ? html`<span>${alt}</span>` : nothing}</slot>
          </div>`;
    return html`${renderCaption(this)}${picture}${renderMessages(this)}`;
  }

  protected override willUpdate(): void {
    if (this.#checked !== (this.#checked = this.src)) {
      this.#broken = isScriptUrl(this.src);
      const message = `${describeElement(this)}: its src is a script, and is not used. Give the URL of a picture.`;
      if (this.#broken) dispatchError(new LiitinError('invalid-argument', message), this);
    }
    this.attachInternals().states[this.#broken ? 'add' : 'delete']('broken');
  }

  #onError(): void {
    this.#broken = true;
    this.requestUpdate();
  }
}
