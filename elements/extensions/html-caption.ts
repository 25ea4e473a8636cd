import type { LitElement } from 'lit';
import { LiitinError } from '../../shared/values/error.js';
import { htmlCaption } from '../../shared/extensions/html-caption.js';
import { Mixin } from '../model/mixin.js';
import { dispatchError, describeElement } from '../page/report.js';
import { sanitizeContent } from '../dom/sanitize.js';

/**
 * Shows sanitised markup in place of a connector's caption.
 *
 * While it lives, the owner's `caption` reads as a node whose string form is its text. Lit renders that
 * as markup in content and as text in an attribute, so no element needs code for it, a user's own included.
 */
export class HtmlCaptionMixin extends Mixin(htmlCaption) {
  readonly #owner = this.ownerElement as LitElement & { caption?: unknown };
  #caption: Node | undefined;

  override async connectedCallback(): Promise<void> {
    const owner = this.#owner;
    // Lit would take a property that is there before the first update for the page's own value.
    if (owner.localName.includes('-')) await customElements.whenDefined(owner.localName);
    if (!owner.hasUpdated) await owner.updateComplete;
    if (this.abortSignal.aborted) return;
    if (!owner.requestUpdate || !('caption' in owner)) {
      const message = `[lt-html-caption]: ${describeElement(owner)} has no caption. Put it on a Liitin component.`;
      return dispatchError(new LiitinError('wrong-element', message), owner);
    }
    const prototype = Object.getPrototypeOf(owner) as object;
    Object.defineProperty(owner, 'caption', {
      configurable: true,
      get: () => this.#caption ?? Reflect.get(prototype, 'caption', owner),
      set: (text) => Reflect.set(prototype, 'caption', text, owner),
    });
    this.#refresh();
  }

  override updated(changed: Map<string, unknown>): void {
    if (!changed.has('html')) return;
    this.#caption = this.html ? toCaption(this.html) : undefined;
    this.#refresh();
  }

  override disconnectedCallback(): void {
    if (Object.getOwnPropertyDescriptor(this.#owner, 'caption')?.get) delete this.#owner.caption;
    this.#refresh();
  }

  #refresh(): void {
    this.#owner.requestUpdate?.('caption', null);
  }
}

function toCaption(markup: string): Node {
  const span = document.createElement('span');
  span.append(sanitizeContent(markup));
  return Object.assign(span, { toString: () => span.textContent });
}
