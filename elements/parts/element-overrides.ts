import { HostState } from '../dom/host-state.js';

/** Lays attributes and inline styles over the page's own, and gives those back afterwards. */
export class ElementOverrides {
  readonly #state: HostState;

  constructor(element: HTMLElement) {
    this.#state = new HostState(element);
  }

  /** `null` hides the page's attribute, and `undefined` gives it back. */
  attribute(name: string, value: string | null | undefined): void {
    this.#state.attribute(name, value);
  }

  /** `undefined` gives the page's value back. */
  style(property: string, value: string | undefined): void {
    this.#state.style(property, value);
  }
}
