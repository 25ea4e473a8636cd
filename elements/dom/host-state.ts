import type { CommonState } from '../../shared/contract/common-state.js';
import { lay } from './ledger.js';

/** Shows the common state that concerns the host element itself, and gives the page its own back afterwards. */
export class HostState {
  readonly #host: HTMLElement;
  #classes: string[] = [];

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
    lay(this.#host, this, `:${name}`, value, priority);
  }

  /** Lays a value over an attribute of the page. `null` hides it, and `undefined` gives it back. */
  attribute(name: string, value: string | null | undefined): void {
    lay(this.#host, this, name, value);
  }

  update(state: Partial<CommonState>, changed: ReadonlyMap<PropertyKey, unknown>): void {
    for (const side of ['width', 'height'] as const)
      if (changed.has(side)) this.style(side, state[side] || undefined);
    if (!changed.has('classNames')) return;
    const previous = this.#classes;
    const classes: string[] = (this.#classes = state.classNames?.join(' ').match(/\S+/g) ?? []);
    for (const name of [...previous, ...classes])
      this.attribute(`.${name}`, classes.includes(name) ? '' : undefined);
  }
}
