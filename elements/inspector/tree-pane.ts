import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import type { RemoteNode } from '../../shared/client/remote-node.js';
import { shorten } from './format.js';
import { elementOf, type Highlight } from './highlight.js';
import { icon } from './icons.js';
import { renderState } from './state-view.js';
import { below, rowsOf, type Row } from './tree-rows.js';

/** Only the rows in view are rendered, so each has this height. */
const ROW_HEIGHT = 24;

/** The component tree, and the state of the one that is selected. */
export class TreePane {
  readonly #host: LitElement;
  readonly #highlight: Highlight;
  readonly #folded = new WeakSet<RemoteNode>();
  #rows: Row[] = [];
  #selected: RemoteNode | undefined;

  constructor(host: LitElement, highlight: Highlight) {
    this.#host = host;
    this.#highlight = highlight;
  }

  get #tree(): HTMLElement | null {
    return this.#host.renderRoot.querySelector('[role=tree]');
  }

  /** Selects a component, and unfolds and scrolls the tree to it. */
  async reveal(node: RemoteNode): Promise<void> {
    const nodes = [...node.siblings.values()];
    for (let inner: RemoteNode | undefined = node; inner;) {
      inner = nodes.find((outer) => below(outer).includes(inner!));
      if (inner) this.#folded.delete(inner);
    }
    this.#select(node);
    await this.#host.updateComplete;
    this.#scrollTo(node);
  }

  /** @param names The exposed names, by id. */
  render(nodes: RemoteNode[], names: ReadonlyMap<number, string>): TemplateResult {
    const rows = (this.#rows = rowsOf(nodes, (node) => this.#folded.has(node)));
    if (!rows.length) return html`<p class="empty">No components</p>`;
    if (!nodes.includes(this.#selected!)) this.#selected = rows[0]!.node;
    const selected = this.#selected!;
    const first = Math.floor((this.#tree?.scrollTop ?? 0) / ROW_HEIGHT);
    const last = first + innerHeight / ROW_HEIGHT;
    return html`<div class="split">
      <div
        class="scroller"
        role="tree"
        tabindex="0"
        aria-label="Components"
        aria-activedescendant="node-${selected.id}"
        @scroll=${() => this.#host.requestUpdate()}
        @keydown=${this.#onKey}
        @pointerleave=${() => this.#highlight.show()}
        @blur=${() => this.#highlight.show()}
      >
        <div class="rows" .style=${`height: ${rows.length * ROW_HEIGHT}px`}>
          ${rows.flatMap((row, index) =>
            (index >= first && index <= last) || row.node === selected
              ? [this.#renderRow(row, index, names.get(row.node.id))]
              : [],
          )}
        </div>
      </div>
      <div class="scroller state" tabindex="0" role="group" aria-label="State">${renderState(selected)}</div>
    </div>`;
  }

  #renderRow({ node, depth, expanded }: Row, index: number, name: string | undefined): TemplateResult {
    const gist = ['caption', 'text', 'value'].map((key) => node.state[key]).find(isText);
    const flags = ['hidden', 'disabled'].filter((key) => node.state[key]);
    return html`<div
      id="node-${node.id}"
      role="treeitem"
      aria-level=${depth + 1}
      aria-expanded=${expanded ?? nothing}
      aria-selected=${node === this.#selected}
      .style=${`top: ${index * ROW_HEIGHT}px; height: ${ROW_HEIGHT}px; --depth: ${depth}`}
      @pointerenter=${() => this.#highlight.show(node)}
      @click=${() => this.#select(node)}
    >
      <span class="twisty" @click=${() => this.#fold(node, expanded)}>${icon('fold')}</span>
      <span class=${node.isExtension ? 'extension' : 'tag'}>${node.subject}</span>
      ${name ? html`<span class="chip name">${name}</span>` : nothing}
      ${flags.map((flag) => html`<span class="chip">${flag}</span>`)}
      <span class="gist">${gist ? shorten(gist, 80) : nothing}</span>
    </div>`;
  }

  #select(node: RemoteNode): void {
    this.#selected = node;
    this.#host.requestUpdate();
  }

  #fold(node: RemoteNode, folded: boolean | undefined): void {
    this.#folded[folded ? 'add' : 'delete'](node);
    this.#host.requestUpdate();
  }

  #scrollTo(node: RemoteNode): void {
    const tree = this.#tree;
    const top = this.#rows.findIndex((row) => row.node === node) * ROW_HEIGHT;
    if (tree) tree.scrollTop = Math.min(top, Math.max(tree.scrollTop, top + ROW_HEIGHT - tree.clientHeight));
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    const rows = this.#rows;
    const index = Math.max(
      rows.findIndex(({ node }) => node === this.#selected),
      0,
    );
    const { node, parent, expanded } = rows[index]!;
    const actions: Record<string, () => RemoteNode | void> = {
      ArrowDown: () => rows[index + 1]?.node,
      ArrowUp: () => rows[index - 1]?.node,
      Home: () => rows[0]!.node,
      End: () => rows.at(-1)!.node,
      ArrowRight: () => (expanded ? rows[index + 1]!.node : this.#fold(node, false)),
      ArrowLeft: () => (expanded ? this.#fold(node, true) : parent),
      Enter: () => elementOf(node)?.scrollIntoView({ block: 'start' }),
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    const next = actions[event.key]!() ?? node;
    this.#select(next);
    this.#scrollTo(next);
    this.#highlight.show(next);
  };
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}
