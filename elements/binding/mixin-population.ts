import type { RemoteNode } from '../../shared/client/remote-node.js';
import { lay } from '../dom/ledger.js';

/** One live mixin, as its population drives it. */
export interface MixinLife {
  binding: { bind(node: RemoteNode): void; render(): void };
  /** Takes the values of its attributes. */
  read(): void;
  /** Follows its `-connect` and `-params` attributes. */
  subscribe(): void;
  moved(): void;
  end(): void;
}

/** The mixins of one attribute on one element: the page's own, or else one for each of the server's extensions. */
interface Slot {
  own?: MixinLife;
  driven: Set<MixinLife>;
  parent?: Node | null;
}

/** Keeps a mixin alive for each connected element that has one attribute. */
export class MixinPopulation {
  readonly #slots = new Map<Element, Slot>();

  /** @param observed The attributes that a mixin reads. */
  constructor(
    readonly attribute: string,
    readonly observed: string[],
    readonly create: (owner: HTMLElement) => MixinLife,
  ) {}

  /** Starts a mixin for an extension of the server's. @param keep First gets what ends it, and takes the attribute away. */
  drive(element: HTMLElement, node: RemoteNode, keep: (end: () => void) => void): void {
    const slot = this.#slot(element);
    const life = guarded(() => this.create(element));
    if (life) slot.driven.add(life);
    this.sync(element);
    if (!life) return;
    keep(() => {
      guarded(life.end);
      slot.driven.delete(life);
      this.sync(element);
    });
    life.binding.bind(node);
  }

  /** Brings an element's mixins up to date with its attributes and its place. */
  sync(element: Element): void {
    const { attribute } = this;
    const isPresent = (): boolean => element.isConnected && element.hasAttribute(attribute);
    if (!isPresent() && !this.#slots.has(element)) return;
    const slot = this.#slot(element);
    const moved = slot.parent !== (slot.parent = element.parentNode) && element.isConnected;
    const { own, driven } = slot;
    // The server's extension has the attribute there, unless the page has it already.
    const text = driven.size && !element.getAttribute(attribute) ? '' : undefined;
    lay(element as HTMLElement, slot, attribute, text);
    const wanted = isPresent() && !driven.size;
    slot.own = wanted ? (own ?? guarded(() => this.create(element as HTMLElement))) : undefined;
    if (own && !wanted) guarded(own.end);
    for (const life of slot.own ? [slot.own] : driven) {
      life.read();
      if (moved) guarded(life.moved);
    }
    slot.own?.subscribe();
    slot.own?.binding.render();
    if (!slot.own && !driven.size) this.#slots.delete(element);
  }

  /** Some nodes have left their place. Asking each owner is cheaper than searching all that left. */
  prune(): void {
    for (const [element, { parent }] of this.#slots)
      if (!element.isConnected || parent !== element.parentNode) this.sync(element);
  }

  #slot(element: Element): Slot {
    if (!this.#slots.has(element))
      this.#slots.set(element, { driven: new Set(), parent: element.parentNode });
    return this.#slots.get(element)!;
  }
}

/** One mixin's fault must not stop the others. */
function guarded<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    reportError(error);
    return undefined;
  }
}
