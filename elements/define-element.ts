import type { Contract } from '../shared/contract.js';

/**
 * Registers an element under its contract's tag. If the tag is taken, as when a script has been
 * included twice, the first definition stays. With no DOM it does nothing.
 */
export function define(element: CustomElementConstructor & ({ contract: Contract } | { tag: string })): void {
  const { tag } = 'contract' in element ? element.contract : element;
  if (typeof document !== 'undefined' && !customElements.get(tag)) customElements.define(tag, element);
}
