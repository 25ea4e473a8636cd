import type { ComponentNode } from './component-node.js';
import type { Session } from '../session/session.js';

/** Where a component keeps its inner half. A symbol, so that no state key can collide with it. */
export const NODE: unique symbol = Symbol('liitin.node');

/** The inner half of `value`, if that is a component. */
export function nodeOf(value: unknown): ComponentNode | undefined {
  return (value as { [NODE]?: ComponentNode } | null | undefined)?.[NODE];
}

/** Where a `Ui` keeps its inner half. */
export const SESSION: unique symbol = Symbol('liitin.session');

/** The inner half of `value`, if that is a UI. */
export function sessionOf(value: unknown): Session | undefined {
  return (value as { [SESSION]?: Session } | null | undefined)?.[SESSION];
}
