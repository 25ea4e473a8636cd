/** Only a page with containers or outlets needs a `ChildList`, so the core of client.js has none. */

import { awaitCode } from '../page/definitions.js';
import { describeElement } from '../page/report.js';
import type { BindingClass, Scope } from './bindable.js';
import type { ChildList } from './child-list.js';

let List: typeof ChildList | undefined;

/** Code that has it at hand says so, and then nothing waits. */
export function provideChildList(type: typeof ChildList): void {
  List = type;
}

/** @returns Nothing if its code must first be loaded. `retry` is then called. */
export function childListOf(
  parent: Element,
  Binding: BindingClass,
  scope: Scope | undefined,
  retry: () => void,
): ChildList | undefined {
  if (List) return new List(parent, Binding, scope);
  const loading = import('./child-list.js').then((module) => ((List = module.ChildList), retry()));
  return void awaitCode(loading, describeElement(parent), parent);
}
