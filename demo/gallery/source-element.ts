import { Connector, define } from 'liitin/elements';
import { html, nothing, type TemplateResult } from 'lit';
import { source, type Line, type SourceFile } from './contract.js';
import { sourceStyles } from './source-styles.js';

const nameOf = ({ path }: SourceFile): string => path.split('/').at(-1)!;

const renderLine = ({ indent, markup }: Line): TemplateResult =>
  html`<code .style=${`--hang: ${indent + 4}ch`} .innerHTML=${markup}></code>`;

/** Shows one of an example's files, and has a tab for each. */
export class SourceElement extends Connector(source) {
  static override styles = sourceStyles;

  #chosen = '';
  #scrolled: string | undefined;

  override render(): TemplateResult | typeof nothing {
    const shown = this.#shown;
    if (!shown) return nothing;
    const tab = (file: SourceFile): TemplateResult =>
      html`<label
        ><input
          type="radio"
          name="file"
          .checked=${file === shown}
          @change=${() => this.#choose(file)}
        />${nameOf(file)}</label
      >`;
    return html`<div role="radiogroup" aria-label="Source file">${this.files.map(tab)}</div>
      <pre role="region" aria-labelledby="path" tabindex="0">${shown.lines.map(renderLine)}</pre>
      <div id="path">${shown.path}</div>`;
  }

  protected override updated(): void {
    const path = this.#shown?.path;
    if (path !== this.#scrolled) this.renderRoot.querySelector('pre')?.scrollTo(0, 0);
    this.#scrolled = path;
  }

  get #shown(): SourceFile | undefined {
    const { files } = this;
    return (
      files.find(({ path }) => path === this.#chosen) ?? files.find((file) => nameOf(file) === 'server.ts')
    );
  }

  #choose({ path }: SourceFile): void {
    this.#chosen = path;
    this.requestUpdate();
  }
}

define(SourceElement);
