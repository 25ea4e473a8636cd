/** How a component is told from any other object: at run time, and by the compiler. */

import type { AnyContract } from '../../shared/contract/contract.js';

/** Where a component keeps its inner half. A symbol, so that no state key can collide with it. */
export const NODE: unique symbol = Symbol('liitin.node');

/** For the compiler alone: lets it tell instances apart by their contracts. */
export declare const CONTRACT: unique symbol;

/** A component or an extension. */
export interface Exposable {
  readonly [CONTRACT]: AnyContract;
}

export function isComponent(value: object): boolean {
  return NODE in value;
}
