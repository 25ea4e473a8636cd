/** Where fields are in the tree. */

import { internalsOf } from '../model/internals.js';
import type { AnyComponent } from '../model/ui.js';

/** From the root down to the field itself. */
function lineage(field: object): AnyComponent[] {
  const components: AnyComponent[] = [];
  for (let at = internalsOf(field) && (field as AnyComponent); at; at = at.parent) components.unshift(at);
  return components;
}

/** Of these fields, one that is attached, or else any that is a component. */
export function anchorOf(fields: readonly object[]): AnyComponent | undefined {
  const components = fields.filter((field) => internalsOf(field)) as AnyComponent[];
  return components.find(({ ui }) => ui) ?? components[0];
}

/** Whether the user can see it, as far as the server knows. */
export function isInSight(component: AnyComponent): boolean {
  const isClosed = (at: AnyComponent): boolean => at.tag === 'lt-dialog' && 'open' in at && !at.open;
  return Boolean(component.ui) && !internalsOf(component).is('hidden') && !lineage(component).some(isClosed);
}

export function canFocus(field: object): boolean {
  const internals = internalsOf(field);
  return !internals?.is('hidden') && !internals?.is('disabled');
}

/** For sorting. Fields that the page lays out, and not a common container, keep their order. */
export function inTreeOrder(a: object, b: object): number {
  const [left, right] = [lineage(a), lineage(b)];
  const depth = left.findIndex((component, index) => component !== right[index]);
  const siblings = internalsOf(left[depth - 1])?.children;
  return siblings ? siblings.indexOf(left[depth]!) - siblings.indexOf(right[depth]!) : 0;
}

/** The nearest container of all the fields. If the page lays them out there is none, and the first field stands in. */
export function commonContainer(fields: readonly object[]): AnyComponent | undefined {
  const [first = [], ...others] = fields.map(lineage);
  const shared = first.slice(0, -1).findLast((ancestor) => others.every((line) => line.includes(ancestor)));
  return shared ?? first.at(-1);
}
