import { Connector, define } from 'liitin/elements';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { gallery, type Entry, type Group } from './contract.js';
import './source-element.js';
import { galleryStyles } from './styles.js';

const pageOf = ({ name }: Entry): string => `examples/${name}.html`;

/** Lists the examples, and shows the one that the address names beside its source. */
export class GalleryElement extends Connector(gallery) {
  static override styles = galleryStyles;

  #shown: { entry: Entry; frames: HTMLIFrameElement[] } | undefined;
  readonly #onHashChange = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('hashchange', this.#onHashChange);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('hashchange', this.#onHashChange);
  }

  override render(): TemplateResult {
    return html`<header>
        <slot></slot>
        <nav aria-label="Examples">${this.groups.map((group) => this.#renderGroup(group))}</nav>
      </header>
      <main>${this.#renderExample()}</main>`;
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    const all = this.groups.flatMap(({ entries }) => entries);
    const entry = all.find(({ name }) => `#${name}` === location.hash) ?? all[0];
    // The frames outlive a restart of the server, so that their pages can recover in place.
    if (!entry || entry.name === this.#shown?.entry.name) return;
    const titles = entry.twice ? [`${entry.title}, first tab`, `${entry.title}, second tab`] : [entry.title];
    // New frames, since a new address in an old one would be a step in the history.
    const frames = titles.map((title) =>
      Object.assign(document.createElement('iframe'), { title, src: pageOf(entry) }),
    );
    this.#shown = { entry, frames };
    document.title = `${entry.title} · Liitin`;
  }

  #renderGroup({ title, entries }: Group): TemplateResult {
    const link = ({ name, title }: Entry): TemplateResult =>
      html`<li>
        <a href="#${name}" aria-current=${name === this.#shown?.entry.name ? 'page' : nothing}>${title}</a>
      </li>`;
    return html`<div>
      <p>${title}</p>
      <ul aria-label=${title}>
        ${entries.map(link)}
      </ul>
    </div>`;
  }

  #renderExample(): TemplateResult | typeof nothing {
    if (!this.#shown) return nothing;
    const { entry, frames } = this.#shown;
    return html`<hgroup>
        <h1>${entry.title}</h1>
        <p>${entry.summary}</p>
      </hgroup>
      <div class="panes ${entry.wide ? 'wide' : ''}">
        <div class="pages">
          ${frames.map(
            (frame) =>
              html`<div class="window">
                <div class="bar">
                  <span class="badge">Live</span><span class="address">/${pageOf(entry)}</span>
                  <a href=${pageOf(entry)} target="_blank">Open in a tab</a>
                </div>
                ${frame}
              </div>`,
          )}
        </div>
        <demo-source connect="gallery-source" params=${JSON.stringify({ name: entry.name })}></demo-source>
      </div>`;
  }
}

define(GalleryElement);
