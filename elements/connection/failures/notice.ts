import { html, nothing, render } from 'lit';
import { focusedElement } from '../../dom/caret.js';
import { showOnTop } from '../../dom/top-modal.js';
import { languageOf, word } from '../../page/words.js';
import type { LostInput } from './lost-input.js';
import { hiddenAt, places, visibleBox } from './place.js';
import { failureStyles } from './styles.js';

declare module '../../page/words.js' {
  interface WordTable {
    failureDismiss: string;
    failureRestore: string;
    failureCopy: string;
  }
}

/** What an element takes from the theme around it. */
const TOKENS = [
  'accent-color',
  'error-color',
  'radius',
  'shadow',
  'surface-color',
  'text-color',
  'tint-color',
];
const INHERITED = ['color-scheme', 'direction', 'font-family', ...TOKENS.map((name) => `--lt-${name}`)];

/** One message about one element. It floats above the page, so it moves nothing. */
export class Notice {
  /** No custom element, which two copies of Liitin would vie to define. */
  readonly host = document.createElement('div');
  readonly #root = this.host.attachShadow({ mode: 'open' });
  readonly #dismiss: () => void;
  /** Which of its places it has. It keeps to that while the page scrolls. */
  #choice: number | undefined;
  #wasBeside = false;
  /** What had the focus before one of its buttons. */
  #previousFocus: HTMLElement | null = null;

  constructor(
    readonly element: Element,
    readonly text: string,
    readonly input: LostInput | undefined,
    dismiss: () => void,
  ) {
    const { host } = this;
    this.#dismiss = dismiss;
    this.#root.adoptedStyleSheets = [failureStyles.styleSheet!];
    host.className = 'lt-failure';
    host.lang = languageOf(element.isConnected ? element : document.body);
    // It is not inside its element, and so not inside a theme that covers only a part of the page.
    const around = getComputedStyle(element);
    for (const name of INHERITED) host.style.setProperty(name, around.getPropertyValue(name));
    host.addEventListener(
      'focusin',
      ({ relatedTarget }) => (this.#previousFocus = relatedTarget as HTMLElement),
    );
    // It may be inside a dialog, but a click on it is no click on that.
    host.addEventListener('click', (event) => event.stopPropagation());
  }

  /**
   * Shows it, or keeps it on top and beside its element.
   *
   * @param taken Where the older ones are.
   * @returns Where it is.
   */
  update(taken: DOMRect[]): DOMRect {
    const { host, element } = this;
    this.#render();
    const moved = showOnTop(host);
    const [size, beside] = [host.getBoundingClientRect(), visibleBox(element)];
    const options = places(size, beside, host.style.direction === 'rtl', taken);
    if (moved || this.#wasBeside !== !!beside || this.#choice === undefined) {
      host.style.visibility = 'hidden';
      const costs = options.map((place) => hiddenAt(place, size));
      host.style.visibility = '';
      this.#choice = costs.indexOf(Math.min(...costs));
      this.#wasBeside = !!beside;
    }
    const [x, y] = options[this.#choice] ?? options[0]!;
    host.style.translate = `${x}px ${y}px`;
    return host.getBoundingClientRect();
  }

  remove(): void {
    if (this.host.matches(':focus-within')) this.#previousFocus?.focus();
    this.host.remove();
  }

  #render(): void {
    const { host, input } = this;
    const text = input?.text;
    const button = (name: 'failureRestore' | 'failureCopy', english: string, act: () => void): unknown =>
      html`<button part="action" @click=${act}>${word(host, name, english)}</button>`;
    const actions = [
      input?.canRestore ? button('failureRestore', 'Restore', () => this.#restore()) : nothing,
      text ? button('failureCopy', 'Copy', () => void this.#copy()) : nothing,
    ];
    const rows = Math.min(Math.ceil((text?.length ?? 0) / 30) + (text?.split('\n').length ?? 1) - 1, 4);
    render(
      html`<div part="message" @mousedown=${keepFocus}>
        <div part="text" role="alert"><bdi>${this.text}</bdi></div>
        <button part="close" aria-label=${word(host, 'failureDismiss', 'Dismiss')} @click=${this.#dismiss}>
          ×
        </button>
        ${
          text
            ? html`<textarea
                part="input"
                readonly
                dir="auto"
                rows=${rows}
                aria-label=${this.text}
                .textContent=${text}
              ></textarea>`
            : nothing
        }
        ${actions.some((action) => action !== nothing) ? html`<div id="actions">${actions}</div>` : nothing}
      </div>`,
      this.#root,
    );
  }

  #restore(): void {
    this.#dismiss();
    this.input!.restore();
  }

  async #copy(): Promise<void> {
    const box = this.#root.querySelector('textarea')!;
    const focused = focusedElement();
    try {
      await navigator.clipboard.writeText(box.value);
    } catch {
      // Only a secure page has the clipboard. If this fails too, the text is selected for the user's own keys.
      box.select();
      box.focus();
      if (!document.execCommand('copy')) return;
      focused?.focus();
    }
    this.#dismiss();
  }
}

/** A press on a button leaves the focus where the user is working. */
function keepFocus(event: Event): void {
  if (event.target instanceof HTMLButtonElement) event.preventDefault();
}
