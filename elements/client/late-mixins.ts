/** `Mixin` and `define` as client.js exports them. Few pages write a mixin inline, so the base class loads when one does. */

import type { ExtensionContract } from '../../shared/contract/extension-contract.js';
import type { Mixin as RealMixin } from '../model/mixin.js';
import { register, type Definable } from '../model/register.js';
import { requireDefinition } from '../page/definitions.js';
import { page } from '../page/page.js';

const READY = Symbol();

/** No instance is made before `define` has taken effect, and by then the real base class is behind this one. */
export const Mixin = ((contract: ExtensionContract, base?: { [READY]?: Promise<void> }): unknown =>
  class Late extends Object {
    static readonly contract = contract;
    static readonly [READY] = Promise.all([import('../model/mixin.js'), base?.[READY]]).then(([module]) => {
      const Real = module.Mixin(contract, base as never);
      Object.setPrototypeOf(Late, Real);
      Object.setPrototypeOf(Late.prototype, Real.prototype as object);
    });
  }) as typeof RealMixin;

export function define(type: Definable & { [READY]?: Promise<void> }): void {
  const defined = type[READY]?.then(() => register(type));
  if (!defined) return register(type);
  const { load } = page();
  const { tag } = (type as { contract: ExtensionContract }).contract;
  page().load = (name) => load?.(name) ?? (name === tag ? defined : undefined);
  requireDefinition(document.documentElement, tag);
}
