/** Where fields are in the tree. */

import type { AnyComponent } from '../model/component.js';
import { nodeOf } from '../tree/brand.js';
import type { ComponentNode } from '../tree/component-node.js';

/** From the root down to the field itself. */
function lineage(field: object): ComponentNode[] {
  const nodes: ComponentNode[] = [];
  for (let node = nodeOf(field); node; node = node.parent) nodes.unshift(node);
  return nodes;
}

export function canFocus(field: object): boolean {
  const node = nodeOf(field);
  return !node?.is('hidden') && !node?.is('disabled');
}

/** For sorting. Fields that the page lays out, and not a common container, keep their order. */
export function inTreeOrder(a: object, b: object): number {
  const [left, right] = [lineage(a), lineage(b)];
  const depth = left.findIndex((node, index) => node !== right[index]);
  const siblings = left[depth - 1]?.children;
  return siblings ? siblings.indexOf(left[depth]!) - siblings.indexOf(right[depth]!) : 0;
}

/** The nearest container of all the fields. If the page lays them out there is none, and the first field stands in. */
export function commonContainer(fields: readonly object[]): AnyComponent | undefined {
  const [first = [], ...others] = fields.map(lineage);
  const shared = first.slice(0, -1).findLast((node) => others.every((nodes) => nodes.includes(node)));
  return (shared ?? first.at(-1))?.component as AnyComponent | undefined;
}
