import type { AnyContract } from '../../shared/contract/contract.js';
import { DEFINITION } from '../binding/bindable.js';
import { watchMarks } from '../binding/load-keeper.js';
import type { MixinPopulation } from '../binding/mixin-population.js';
import { mixins } from '../binding/mixin-registry.js';
import { watchPresses } from '../dom/press.js';

export type Definable = (new () => object) & ({ contract: AnyContract } | { tag: string });

/** What `define` does, for the core of client.js, which brings no more code with it. */
export function register(type: Definable): void {
  if (typeof document === 'undefined') return;
  watchMarks();
  watchPresses();
  const { tag } = 'contract' in type ? type.contract : type;
  const mixin = (type as { [DEFINITION]?: MixinPopulation })[DEFINITION];
  if (mixin) mixins().define(mixin);
  else if (!customElements.get(tag)) customElements.define(tag, type as CustomElementConstructor);
}
