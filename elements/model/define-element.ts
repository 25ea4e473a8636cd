import type { AnyContract } from '../../shared/contract/contract.js';
import { ChildList } from '../binding/child-list.js';
import { provideChildList } from '../binding/load-child-list.js';
import { register } from './register.js';

/**
 * Registers an element under its contract's tag, or a mixin under its attribute. If the name is taken,
 * as when a script has been included twice, the first definition stays. With no DOM it does nothing.
 */
export function define(type: (new () => object) & ({ contract: AnyContract } | { tag: string })): void {
  provideChildList(ChildList);
  register(type);
}
