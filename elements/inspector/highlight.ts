import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import type { RemoteNode } from '../../shared/client/remote-node.js';
import { page } from '../page/page.js';

/** While the user picks, none of these reaches the page. */
const SWALLOWED = ['pointermove', 'pointerdown', 'pointerup', 'mousedown', 'mouseup', 'click'] as const;
const LABEL_HEIGHT = 26;

/** The element that shows a component, or that an extension is on. */
export function elementOf(node: RemoteNode | undefined): HTMLElement | undefined {
  return (node?.views[0] as { element?: HTMLElement } | undefined)?.element;
}

/** Outlines a component's element in the page, and lets the user pick one there. */
export class Highlight {
  readonly #host: ReactiveControllerHost & Element;
  #node: RemoteNode | undefined;
  #picking: AbortController | undefined;
  #frame = 0;

  constructor(host: ReactiveControllerHost & Element) {
    this.#host = host;
  }

  get picking(): boolean {
    return this.#picking !== undefined;
  }

  show(node?: RemoteNode): void {
    this.#node = node;
    this.#host.requestUpdate();
  }

  /** Follows the pointer, until a click picks a component or Escape is pressed. */
  pick(onPick: (node: RemoteNode) => void): void {
    const options = { capture: true, signal: (this.#picking = new AbortController()).signal };
    const onPointer = (event: Event): void => {
      const path = event.composedPath();
      if (path.includes(this.#host)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      const node = path.map((target) => page().nodes.get(target)).find(Boolean);
      this.show(node);
      // Not at the click, which a disabled control does not have. That follows in this same task.
      if (event.type !== 'pointerup' || !node) return;
      setTimeout(() => {
        this.stopPicking();
        onPick(node);
      });
    };
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      this.stopPicking();
    };
    for (const type of SWALLOWED) addEventListener(type, onPointer, options);
    addEventListener('keydown', onKey, options);
    this.show();
  }

  stopPicking(): void {
    this.#picking?.abort();
    this.#picking = undefined;
    this.show();
  }

  render(): TemplateResult | typeof nothing {
    const element = elementOf(this.#node);
    cancelAnimationFrame(this.#frame);
    if (!element) return nothing;
    // Nothing tells of every way in which it can move.
    this.#frame = requestAnimationFrame(() => this.#host.requestUpdate());
    const { x, y, width, height } = boxOf(element);
    if (!width && !height) return nothing;
    // As a property, which a strict style-src allows.
    const style = `left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px`;
    return html`<div id="highlight" .style=${style} aria-hidden="true">
      <span class=${y < LABEL_HEIGHT ? 'below' : ''}>
        <b>${this.#node!.type.tag}</b> ${Math.round(width)} × ${Math.round(height)}
      </span>
    </div>`;
  }
}

/** An element with `display: contents`, such as a dialog, is where its first box is. */
function boxOf(element: Element): DOMRect {
  const own = element.getBoundingClientRect();
  if (getComputedStyle(element).display !== 'contents') return own;
  const inside = [...(element.shadowRoot?.children ?? []), ...element.children];
  return inside.map(boxOf).find(({ height }) => height) ?? own;
}
