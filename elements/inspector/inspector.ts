import { html, LitElement, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import type { Dial } from '../../shared/client/link.js';
import type { RemoteNode } from '../../shared/client/remote-node.js';
import type { ServerConnection } from '../connection/connection.js';
import { showOnTop } from '../dom/top-modal.js';
import { ErrorsPane } from './errors-pane.js';
import { Highlight } from './highlight.js';
import { icon } from './icons.js';
import { MessageLog } from './message-log.js';
import { MessagesPane } from './messages-pane.js';
import { paneStyles } from './pane-styles.js';
import { panelStyles } from './panel-styles.js';
import { Tap } from './tap.js';
import { TreePane } from './tree-pane.js';

const TABS = ['Components', 'Messages', 'Errors'] as const;
const LATENCIES = [0, 100, 500, 2000];
/** How often it looks for a modal dialog to stay above. */
const PLACE_MS = 200;
/** A busy page is shown at most this often. */
const REFRESH_MS = 50;
const LEAST_HEIGHT = 140;

/** One of the page's connections, with what is known of it. */
interface Watched {
  readonly connection: ServerConnection;
  readonly log: MessageLog;
  readonly tap: Tap;
}

/** The inspector's panel. It only reads the page's clients: all that it changes is in the taps. */
export class InspectorElement extends LitElement {
  static override styles: CSSResultGroup = [panelStyles, paneStyles];
  static #shared: InspectorElement | undefined;

  readonly #highlight = new Highlight(this);
  readonly #tree = new TreePane(this, this.#highlight);
  readonly #messages = new MessagesPane(this);
  readonly #errors = new ErrorsPane(this);
  readonly #watched = new Map<ServerConnection, Watched>();
  #current!: Watched;
  #tab: (typeof TABS)[number] = 'Components';
  #open = true;
  #height = 340;
  #refreshing = false;

  /** The page's one panel. */
  static get shared(): InspectorElement {
    return (InspectorElement.#shared ??= new InspectorElement().#start());
  }

  /** @returns What the connection is to dial with, in place of `dial`. */
  watch(connection: ServerConnection, dial: Dial): Dial {
    if (!this.#watched.has(connection)) {
      const log = new MessageLog(this.#refresh);
      const tap = new Tap(log, (fault) => this.#errors.addFault(fault));
      this.#watched.set(connection, { connection, log, tap });
      connection.watchers.add(this.#refresh);
    }
    const watched = this.#watched.get(connection)!;
    if (!this.#current || !connection.name) this.#current = watched;
    return watched.tap.wrap(dial);
  }

  override render(): TemplateResult {
    return html`${this.#highlight.render()}${this.#open ? this.#renderPanel() : this.#renderPill()}`;
  }

  #start(): this {
    const place = (): unknown => document.body && showOnTop(this);
    place();
    setInterval(place, PLACE_MS);
    addEventListener('lt-error', ({ detail }) => this.#errors.addError(detail), true);
    // An edit that is held back makes no request.
    addEventListener('input', this.#refresh);
    // What is typed here is no shortcut and no input of the page's.
    for (const type of ['keydown', 'keyup', 'input', 'click'])
      this.addEventListener(type, (event) => event.stopPropagation());
    return this;
  }

  #renderPill(): TemplateResult {
    return html`<button id="toggle" class="pill" aria-expanded="false" @click=${this.#toggle}>
      ${icon('logo')} Inspector ${this.#renderStatus()} ${this.#renderErrorCount()}
    </button>`;
  }

  #renderPanel(): TemplateResult {
    return html`<section aria-label="Liitin inspector" lang="en" .style=${`height: ${this.#height}px`}>
      <div id="grip" @pointerdown=${this.#onGrip} @pointermove=${this.#onGrip}></div>
      <div id="bar">
        <span class="brand">${icon('logo')} Liitin</span>
        <button
          class="square"
          title="Pick a component in the page"
          aria-pressed=${this.#highlight.picking}
          @click=${this.#onPick}
        >
          ${icon('pick')}
        </button>
        <div role="tablist" @keydown=${this.#onTabKey}>${TABS.map((tab) => this.#renderTab(tab))}</div>
        <div id="switches">${this.#renderSwitches()}</div>
        <button id="toggle" class="square" title="Minimise" aria-expanded="true" @click=${this.#toggle}>
          ${icon('fold')}
        </button>
      </div>
      <div role="tabpanel" aria-labelledby=${this.#tab}>${this.#renderPane()}</div>
    </section>`;
  }

  #renderTab(tab: (typeof TABS)[number]): TemplateResult {
    const selected = tab === this.#tab;
    return html`<button
      id=${tab}
      role="tab"
      aria-selected=${selected}
      tabindex=${selected ? 0 : -1}
      @click=${() => this.#change(() => (this.#tab = tab))}
    >
      ${tab} ${tab === 'Errors' ? this.#renderErrorCount() : nothing}
    </button>`;
  }

  #renderSwitches(): TemplateResult {
    const all = [...this.#watched.values()];
    const current = this.#current;
    const { tap } = current;
    const servers = all.map(({ connection }) => connection.name || 'default');
    const latencies = LATENCIES.map((ms) => (ms ? `+${ms} ms` : 'None'));
    return html`${
        all.length > 1
          ? this.#renderChoice('Server', servers, all.indexOf(current), (at) => (this.#current = all[at]!))
          : nothing
      }
      ${this.#renderStatus()}
      ${this.#renderChoice('Latency', latencies, LATENCIES.indexOf(tap.latency), (at) => (tap.latency = LATENCIES[at]!))}
      <button role="switch" aria-checked=${tap.offline} @click=${this.#onOffline}>Offline</button>`;
  }

  #renderChoice(
    label: string,
    options: string[],
    chosen: number,
    choose: (at: number) => void,
  ): TemplateResult {
    const onChange = ({ target }: Event): void =>
      this.#change(() => choose((target as HTMLSelectElement).selectedIndex));
    return html`<label>
      <span>${label}</span>
      <select aria-label=${label} @change=${onChange}>
        ${options.map((text, at) => html`<option .selected=${at === chosen}>${text}</option>`)}
      </select>
    </label>`;
  }

  #renderStatus(): TemplateResult {
    const { status } = this.#current.connection;
    return html`<span class="status ${status}">${status}</span>`;
  }

  #renderErrorCount(): TemplateResult | typeof nothing {
    const { count } = this.#errors;
    return count ? html`<span class="count">${count}</span>` : nothing;
  }

  #renderPane(): TemplateResult {
    const { connection, log } = this.#current;
    if (this.#tab === 'Errors') return this.#errors.render();
    if (this.#tab === 'Messages') return this.#messages.render(log);
    return this.#tree.render([...(connection.client?.tree.byId.values() ?? [])], log.narrator.names);
  }

  #change(change: () => unknown): void {
    change();
    this.requestUpdate();
  }

  async #focus(id: string): Promise<void> {
    await this.updateComplete;
    this.shadowRoot!.getElementById(id)?.focus();
  }

  #reveal(node: RemoteNode): void {
    const owner = [...this.#watched.values()].find(({ connection }) => connection.client === node.client);
    if (!owner) return;
    this.#current = owner;
    this.#tab = 'Components';
    void this.#tree.reveal(node);
  }

  readonly #refresh = (): void => {
    if (this.#refreshing) return;
    this.#refreshing = true;
    setTimeout(() => this.#change(() => (this.#refreshing = false)), REFRESH_MS);
  };

  #toggle(): void {
    this.#open = !this.#open;
    this.#highlight.stopPicking();
    void this.#focus('toggle');
  }

  #onPick(): void {
    if (this.#highlight.picking) this.#highlight.stopPicking();
    else this.#highlight.pick((node) => this.#reveal(node));
  }

  #onTabKey({ key }: KeyboardEvent): void {
    const step = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0;
    if (!step) return;
    this.#change(() => (this.#tab = TABS.at((TABS.indexOf(this.#tab) + step) % TABS.length)!));
    void this.#focus(this.#tab);
  }

  #onOffline(): void {
    const { tap, connection } = this.#current;
    this.#change(() => (tap.offline = !tap.offline));
    // At once, where the client would wait for its next attempt.
    if (!tap.offline && connection.status === 'offline') connection.client!.start();
  }

  #onGrip({ type, pointerId, clientY, target }: PointerEvent): void {
    const grip = target as Element;
    if (type === 'pointerdown') grip.setPointerCapture(pointerId);
    else if (grip.hasPointerCapture(pointerId)) {
      const { bottom } = grip.parentElement!.getBoundingClientRect();
      this.#change(() => (this.#height = Math.max(bottom - clientY, LEAST_HEIGHT)));
    }
  }
}
