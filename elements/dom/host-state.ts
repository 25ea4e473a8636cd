import type { CommonState } from '../../shared/contract/common-state.js';

const SIDES = ['width', 'height'] as const;

/** A value that the server has laid over one of the page's, and the page's to go back to. */
interface Override {
  shown: string | null;
  beneath: string | null;
}

/** Shows the common state that concerns the host element itself, and gives the page its own back afterwards. */
export class HostState {
  readonly #host: HTMLElement;
  readonly #overrides = new Map<string, Override>();
  #classes: string[] = [];
  /** Those of them that the page did not have already. */
  readonly #added: string[] = [];
  #writing = false;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  /** `id` and `hidden` are the platform's own attributes. One that the server has not set is left to the page. */
  attributes({ id, hidden }: Partial<CommonState>): void {
    this.attribute('id', id === '' ? null : id);
    this.attribute('hidden', hidden === undefined ? hidden : hidden ? '' : null);
  }

  /** Lays a value over the page's own inline one. `undefined` takes it away. */
  style(name: string, value: string | undefined, priority?: string): void {
    const { style } = this.#host;
    this.#override(name, value, style.getPropertyValue(name), (text) =>
      style.setProperty(name, text, value && priority),
    );
  }

  /** Lays a value over an attribute of the page. `null` hides it, and `undefined` gives it back. */
  attribute(name: string, value: string | null | undefined): void {
    const host = this.#host;
    this.#override(name, value, host.getAttribute(name), (text) => {
      this.#writing = true;
      if (text === null) host.removeAttribute(name);
      else host.setAttribute(name, text);
      this.#writing = false;
    });
  }

  /** If it was the page that changed an attribute, the server's value goes back on top. */
  attributeChanged(name: string, value: string | null): void {
    const override = this.#overrides.get(name);
    if (!override || this.#writing) return;
    override.beneath = value;
    this.attribute(name, override.shown);
  }

  update(state: Partial<CommonState>, changed: ReadonlyMap<PropertyKey, unknown>): void {
    for (const side of SIDES) if (changed.has(side)) this.style(side, state[side] || undefined);
    if (changed.has('classNames')) {
      this.#classes = state.classNames?.join(' ').match(/\S+/g) ?? [];
      // Even a removal of nothing would give the element a class attribute.
      if (this.#added.length) this.#host.classList.remove(...this.#added.splice(0));
      this.restore();
    }
  }

  /** Puts back the classes and the size. Frameworks write `class` and `style` whole, which wipes them out. */
  restore(): void {
    const { classList, style } = this.#host;
    for (const name of this.#classes) {
      if (classList.contains(name)) continue;
      this.#added.push(name);
      classList.add(name);
    }
    for (const side of SIDES) {
      const override = this.#overrides.get(side);
      if (override && !style[side]) style[side] = override.shown!;
    }
  }

  #override(
    name: string,
    value: string | null | undefined,
    current: string | null,
    write: (text: string | null) => void,
  ): void {
    const override = this.#overrides.get(name);
    if (value === undefined) this.#overrides.delete(name);
    else this.#overrides.set(name, { shown: value, beneath: override ? override.beneath : current });
    const text = value === undefined ? (override ? override.beneath : current) : value;
    if (text !== current) write(text);
  }
}
