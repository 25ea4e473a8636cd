import type { Binding } from './binding.js';

/** Where an element keeps its binding. It is the same symbol in every copy of Liitin. */
export const BINDING: unique symbol = Symbol.for('liitin.binding');

export function bindingOf(element: Element): Binding | undefined {
  return (element as { [BINDING]?: Binding })[BINDING];
}

/** Where a mixin class keeps what the registry needs of it. */
export const DEFINITION: unique symbol = Symbol.for('liitin.mixin');
