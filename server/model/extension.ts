import type { ExtensionContract } from '../../shared/contract/extension-contract.js';
import { UsageError } from '../base/errors.js';
import { NODE } from '../tree/brand.js';
import { HOST, nodeOf } from '../tree/component-node.js';
import { addExtension, removeChild } from '../tree/tree.js';
import { Connectable, withContract } from './connectable.js';
import type { ComponentLike, Ui } from './ui.js';

/** A component class, or `Ui`. */
type TargetClass = { readonly prototype: unknown; readonly name: string };
type Instance<Class> = Class extends abstract new (...args: never[]) => infer T
  ? T
  : Class extends { prototype: infer T }
    ? T
    : never;

/** What every server extension can do. Extend it through {@link Extension}. */
export class ExtensionBase<C extends ExtensionContract, Target> extends Connectable<C> {
  /** What it extends. */
  get parent(): Target | undefined {
    return this[NODE].parent?.component as Target | undefined;
  }

  /**
   * Attaches it to a component or a UI, and takes it from any earlier one. From then on it is hidden,
   * disabled and detached with its target.
   */
  extend(target: Target): this {
    const node = this[NODE];
    const { targets } = this.constructor as { targets?: readonly TargetClass[] };
    const ui = (target as Partial<Ui> | null | undefined)?.[HOST];
    const parent = ui?.root ?? nodeOf(target);
    const allowed =
      targets?.some((type) => Object.prototype.isPrototypeOf.call(type.prototype, target as object)) ?? true;
    if (!parent || parent.contract.attribute || !allowed) {
      const given = ui ? 'a UI' : (parent?.subject ?? 'that');
      const wanted = targets?.map(({ name }) => name).join(' or ') ?? 'component or a UI';
      throw new UsageError(`${node.subject} cannot extend ${given}. Give it a ${wanted}.`);
    }
    addExtension(parent, node);
    // It will never be attached, so its calls must not wait for that.
    if (ui && !parent.host) node.phase = 'detached';
    return this;
  }

  /** Undoes `extend`. */
  remove(): this {
    if (this[NODE].parent) removeChild(this[NODE]);
    return this;
  }
}

/** The class that {@link Extension} returns. */
export interface ExtensionClass<C extends ExtensionContract, Target> {
  new (init?: Partial<C['state']> & { key?: string | number }): C['state'] & ExtensionBase<C, Target>;
  readonly contract: C;
}

/**
 * Makes the base class of a server extension, which has state, calls and events as a component does.
 *
 * ```ts
 * class Badge extends Extension(badge, { targets: [Button] }) {}
 * new Badge({ text: '3' }).extend(button);
 * ```
 *
 * @param options `targets` lists the classes that it can extend, `Ui` among them. By default, any.
 */
export function Extension<
  C extends ExtensionContract,
  Class extends TargetClass = { prototype: ComponentLike | Ui; name: string },
>(contract: C, options?: { targets?: readonly Class[] }): ExtensionClass<C, Instance<Class>> {
  if (!contract?.attribute)
    throw new UsageError('An extension needs a contract made by extensionContract({ attribute }).');
  return Object.assign(withContract(contract, ExtensionBase) as ExtensionClass<C, Instance<Class>>, {
    targets: options?.targets,
  });
}
