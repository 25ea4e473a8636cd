import { css, html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { link } from '../../shared/components/link.js';
import { LiitinError } from '../../shared/values/error.js';
import { Connector } from '../model/connector.js';
import { dispatchError, describeElement } from '../page/report.js';
import { isScriptUrl } from '../dom/script-url.js';
import { accentColor } from '../themes/tokens.js';
import { frameStyles, renderMessages } from '../parts/frame.js';

/**
 * A link whose text is its `caption`. A `javascript:` URL is not followed.
 *
 * @slot - The page's own content, shown while there is no `caption`.
 * @fires click - The native event.
 * @csspart link
 * @csspart description
 * @csspart error
 */
export class LinkElement extends Connector(link) {
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  static override styles: CSSResultGroup = [
    frameStyles,
    css`
      :host {
        display: inline-block;
      }
      #control[href] {
        color: ${accentColor};
      }
      :host(:state(disabled)) #control {
        opacity: 0.5;
        cursor: not-allowed;
      }
    `,
  ];

  /** Follows the link, as the user would. */
  override click(): void {
    this.performUpdate();
    this.renderRoot.querySelector('a')!.click();
  }

  override render(): TemplateResult {
    const href = this.disabled || isScriptUrl(this.href) ? '' : this.href;
    return html`<a
        id="control"
        part="link"
        href=${href || nothing}
        target=${this.target || nothing}
        rel=${this.rel || nothing}
        role=${href ? nothing : 'link'}
        aria-disabled=${href ? nothing : 'true'}
        aria-describedby="description error"
        @click=${this.#onClick}
        >${this.caption || html`<slot></slot>`}</a
      >${renderMessages(this)}`;
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (!changed.has('href') || !isScriptUrl(this.href)) return;
    const message = `${describeElement(this)} href: a javascript: URL is not followed. Give an address, or use a button.`;
    dispatchError(new LiitinError('refused', message), this);
  }

  #onClick(event: MouseEvent): void {
    // A disabled button has no click, and no more has this.
    if (this.disabled) return event.stopPropagation();
    const { clientX, clientY, button, altKey, ctrlKey, metaKey, shiftKey } = event;
    this.emit('click', { clientX, clientY, button, altKey, ctrlKey, metaKey, shiftKey }, event);
  }
}
