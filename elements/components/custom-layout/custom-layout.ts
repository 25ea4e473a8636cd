import { css, html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { customLayout } from '../../../shared/components/custom-layout.js';
import { LiitinError } from '../../../shared/values/error.js';
import { Connector } from '../../model/connector.js';
import { dispatchError, describeElement } from '../../page/report.js';
import { spacing } from '../../themes/tokens.js';
import { frameStyles, renderCaption, renderMessages } from '../../parts/frame.js';
import { loadTemplate, parseTemplate, templateUrl, type LayoutTemplate } from './template.js';

/** How long a theme may take to arrive before a name that it should give is reported. */
const THEME_MS = 3000;

/**
 * Lays its children out in an HTML template that has a `<slot name>` at each location. With no template
 * it stacks them.
 *
 * @csspart caption - The `caption`.
 * @csspart content - Holds the template, whose own `part` attributes work too.
 * @csspart description - The `description`.
 * @csspart error - The `errorMessage`.
 * @cssprop --lt-layout-* - The `url()` of the template of that name.
 * @cssstate loading - It is fetching a theme's template.
 */
export class CustomLayoutElement extends Connector(customLayout) {
  static override styles: CSSResultGroup = [
    frameStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
      }
      [part='content'] {
        flex: auto;
        min-height: 0;
      }
      .stack {
        display: flex;
        flex-direction: column;
        gap: ${spacing};
      }
    `,
  ];

  #shown: (LayoutTemplate & { markup: string; url?: string }) | undefined;
  /** Counts the searches for a template, so that a slow one never replaces a later one. */
  #search = 0;
  #missing: ReturnType<typeof setTimeout> | undefined;
  readonly #children = new MutationObserver(() => this.#shown || this.requestUpdate());

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener('lt-theme', this.#find);
    this.#children.observe(this, { childList: true, subtree: true, attributeFilter: ['slot'] });
    if (this.hasUpdated) void this.#find();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener('lt-theme', this.#find);
    this.#children.disconnect();
    clearTimeout(this.#missing);
  }

  override render(): TemplateResult {
    const stacks = !this.#shown && !this.attachInternals().states.has('loading');
    const locations = new Set(stacks ? ['', ...[...this.children].map(({ slot }) => slot)] : []);
    return html`${renderCaption(this)}
      <div
        part="content"
        class=${stacks ? 'stack' : nothing}
        role=${this.caption ? 'group' : nothing}
        aria-labelledby=${this.caption ? 'caption' : nothing}
      >
        ${this.#shown?.content ?? [...locations].map((name) => html`<slot name=${name}></slot>`)}
      </div>
      ${renderMessages(this)}`;
  }

  protected override update(changed: PropertyValues): void {
    if (changed.has('template') || changed.has('templateName') || !this.hasUpdated) void this.#find();
    super.update(changed);
  }

  readonly #find = async (): Promise<void> => {
    const { template, templateName: name } = this;
    const { states } = this.attachInternals();
    const search = ++this.#search;
    const url = name ? templateUrl(this, name) : undefined;
    let markup: string | undefined;
    clearTimeout(this.#missing);
    if (url) {
      states.add('loading');
      markup = await loadTemplate(url).catch((cause: unknown) =>
        this.#report(`its template did not load from ${url} (${cause}). Check the theme's URL`),
      );
      if (search !== this.#search) return;
    } else if (name && !template && this.isConnected) {
      const problem = `the theme has no template "${name}". Set --lt-layout-${name} in it, or give a template`;
      this.#missing = setTimeout(() => this.#report(problem), THEME_MS);
    }
    states.delete('loading');
    this.#show(markup ?? template, markup === undefined ? undefined : url);
  };

  #show(markup: string, url: string | undefined): void {
    const previous = this.#shown;
    this.requestUpdate();
    if (markup === previous?.markup && url === previous.url) return;
    this.#shown = markup ? { ...parseTemplate(markup, url), markup, url } : undefined;
    const root = this.shadowRoot!;
    const others = root.adoptedStyleSheets.filter((sheet) => sheet !== previous?.sheet);
    root.adoptedStyleSheets = this.#shown ? [...others, this.#shown.sheet] : others;
  }

  #report(problem: string): undefined {
    dispatchError(new LiitinError('dependency-failed', `${describeElement(this)}: ${problem}.`), this);
  }
}
