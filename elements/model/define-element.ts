import type { AnyContract } from '../../shared/contract/contract.js';
import { DEFINITION } from '../binding/bindable.js';
import { watchMarks } from '../binding/load-keeper.js';
import { mixins, type MixinDefinition } from '../binding/mixin-registry.js';

/**
 * Registers an element under its contract's tag, or a mixin under its attribute. If the name is taken,
 * as when a script has been included twice, the first definition stays. With no DOM it does nothing.
 */
export function define(type: (new () => object) & ({ contract: AnyContract } | { tag: string })): void {
  if (typeof document === 'undefined') return;
  watchMarks();
  const { tag } = 'contract' in type ? type.contract : type;
  const mixin = (type as { [DEFINITION]?: MixinDefinition })[DEFINITION];
  if (mixin) mixins().define(mixin);
  else if (!customElements.get(tag)) customElements.define(tag, type as CustomElementConstructor);
}
