import type { CommonState } from '../../shared/contract/common-state.js';
import type { AnyContract } from '../../shared/contract/contract.js';
import { UsageError } from '../base/errors.js';
import { NODE } from '../tree/brand.js';
import { Connectable, withContract } from './connectable.js';
import type { AnyComponent, AnyExtension } from './ui.js';

/** What a component's constructor takes: any of its state, its `key` and its `slot`. */
export type Init<C extends AnyContract> = Partial<C['state']> &
  Omit<{ key?: string | number; slot?: string }, keyof C['state']>;

/** What every server component can do. Extend it through {@link Component}. */
export class ComponentBase<C extends AnyContract> extends Connectable<C> {
  /** The tag of its element. */
  get tag(): string {
    return this[NODE].contract.tag;
  }

  /** The named slot of its parent's element that it goes into. */
  get slot(): string {
    return this[NODE].slot;
  }

  set slot(slot: string) {
    this[NODE].setSlot(slot);
  }

  get parent(): AnyComponent | undefined {
    return this[NODE].parent?.component as AnyComponent | undefined;
  }

  /** The extensions that it has now, in a new array. */
  get extensions(): AnyExtension[] {
    return this[NODE].extensions.map(({ component }) => component as AnyExtension);
  }
}

/** The class that {@link Component} returns. */
export interface ComponentClass<C extends AnyContract, Base = unknown> {
  new (init?: Init<C>): C['state'] & ComponentBase<C> & Base;
  readonly contract: C;
}

/**
 * Makes the base class of a server component. Each state key is a property, and whatever changes one,
 * or anything inside it, is sent to the browser.
 *
 * ```ts
 * class Counter extends Component(counter) {
 *   constructor() {
 *     super({ caption: 'Clicks' });
 *     this.registerRpc({ add: ({ step }) => (this.count += step) });
 *   }
 * }
 * ```
 *
 * @param base A component class to inherit from, whose contract this one `extends`.
 */
export function Component<
  C extends AnyContract & { state: Record<keyof CommonState, unknown> },
  Base = unknown,
>(contract: C, base?: abstract new (init: never) => Base): ComponentClass<C, Base> {
  if (contract?.attribute)
    throw new UsageError(`Contract "${contract.tag}" is an extension's. Use Extension(contract).`);
  return withContract(contract, base ?? ComponentBase) as ComponentClass<C, Base>;
}
