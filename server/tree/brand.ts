import type { ComponentNode } from './component-node.js';

/** Where a component keeps its inner half. A symbol, so that no state key can collide with it. */
export const NODE: unique symbol = Symbol('liitin.node');

/** The inner half of `value`, if that is a component. */
export function nodeOf(value: unknown): ComponentNode | undefined {
  return (value as { [NODE]?: ComponentNode } | null | undefined)?.[NODE];
}
