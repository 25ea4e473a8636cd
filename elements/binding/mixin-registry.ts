import type { RemoteNode } from '../../shared/client/remote-node.js';
import { page } from '../page/page.js';
import { lay, ledgerOf, MARK } from '../dom/ledger.js';
import { Watcher } from '../dom/watcher.js';

/** One live mixin, as the registry drives it. */
export interface MixinLife {
  binding: { bind(node: RemoteNode): void; render(): void };
  /** Takes the values of its attributes. */
  read(): void;
  /** Follows its `-connect` and `-params` attributes. */
  subscribe(): void;
  moved(): void;
  end(): void;
}

export interface MixinDefinition {
  attribute: string;
  observed: string[];
  create(owner: HTMLElement): MixinLife;
}

/** The mixins of one attribute on one element: the page's own, or else one for each of the server's extensions. */
interface Slot {
  own?: MixinLife;
  driven: Set<MixinLife>;
  parent?: Node | null;
}

/** Knows the page's mixin classes, and keeps a mixin alive for each attribute on a connected element. */
export class MixinRegistry {
  readonly watcher = new Watcher(this);

  readonly #definitions = new Map<string, MixinDefinition>();
  /** What to do when each attribute gets its definition, or first appears without one. */
  readonly #awaited = new Map<string, ((definition: MixinDefinition) => void)[]>();
  readonly #loaders = new Map<string, (element: Element) => void>();
  readonly #slots = new Map<Element, Map<string, Slot>>();

  has(attribute: string): boolean {
    return this.#definitions.has(attribute);
  }

  define(definition: MixinDefinition): void {
    const { attribute, observed } = definition;
    if (this.has(attribute)) return;
    this.#definitions.set(attribute, definition);
    this.#loaders.delete(attribute);
    this.#awaited.get(attribute)?.forEach((waiter) => waiter(definition));
    this.#awaited.delete(attribute);
    this.watcher.lookFor(attribute, observed);
  }

  /** Has `load` called when the attribute appears with no definition. Liitin's mark counts when it goes, too. */
  expect(attribute: string, load: (element: Element) => void): void {
    if (this.has(attribute)) return;
    this.#loaders.set(attribute, load);
    this.watcher.lookFor(attribute, [attribute]);
  }

  whenDefined(attribute: string, then: (definition: MixinDefinition) => void): void {
    const definition = this.#definitions.get(attribute);
    if (definition) then(definition);
    else this.#awaited.set(attribute, [...(this.#awaited.get(attribute) ?? []), then]);
  }

  /** Starts a mixin for an extension of the server's. @returns It, with an `end` that also takes the attribute away. */
  drive(element: HTMLElement, definition: MixinDefinition): Pick<MixinLife, 'binding' | 'end'> | undefined {
    const { attribute } = definition;
    const slot = this.#slot(element, attribute);
    const life = guarded(() => definition.create(element));
    if (life) slot.driven.add(life);
    this.sync(element);
    return (
      life && {
        binding: life.binding,
        end: () => {
          guarded(life.end);
          slot.driven.delete(life);
          this.sync(element);
        },
      }
    );
  }

  /** Brings an element's mixins up to date with its attributes and its place. */
  sync(element: Element): void {
    for (const [attribute, load] of this.#loaders)
      if (element.hasAttribute(attribute) || (attribute === MARK && ledgerOf(element).mark)) load(element);
    for (const [attribute, definition] of this.#definitions) {
      const isPresent = (): boolean => element.isConnected && element.hasAttribute(attribute);
      if (!isPresent() && !this.#slots.get(element)?.has(attribute)) continue;
      const slot = this.#slot(element, attribute);
      const moved = slot.parent !== (slot.parent = element.parentNode) && element.isConnected;
      const { own, driven } = slot;
      // The server's extension has the attribute there, unless the page has it already.
      const text = driven.size && !element.getAttribute(attribute) ? '' : undefined;
      lay(element as HTMLElement, slot, attribute, text);
      const wanted = isPresent() && !driven.size;
      slot.own = wanted ? (own ?? guarded(() => definition.create(element as HTMLElement))) : undefined;
      if (own && !wanted) guarded(own.end);
      for (const life of slot.own ? [slot.own] : driven) {
        life.read();
        if (moved) guarded(life.moved);
      }
      slot.own?.subscribe();
      slot.own?.binding.render();
      if (slot.own || driven.size) continue;
      const slots = this.#slots.get(element);
      if (slots?.delete(attribute) && !slots.size) this.#slots.delete(element);
    }
  }

  /** Some nodes have left their place. Asking each owner is cheaper than searching all that left. */
  prune(): void {
    for (const [element, slots] of this.#slots) {
      if (!element.isConnected || [...slots.values()].some(({ parent }) => parent !== element.parentNode))
        this.sync(element);
    }
  }

  #slot(element: Element, attribute: string): Slot {
    if (!this.#slots.has(element)) this.#slots.set(element, new Map());
    const slots = this.#slots.get(element)!;
    if (!slots.has(attribute)) slots.set(attribute, { driven: new Set(), parent: element.parentNode });
    return slots.get(attribute)!;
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

export function mixins(): MixinRegistry {
  return (page().mixins ??= new MixinRegistry()) as MixinRegistry;
}

/**
 * Makes mixin attributes work inside a shadow root, and lets `client.js` load the tags there. The
 * document and Liitin's own roots are watched anyway, and `client.js` finds other open roots by itself.
 */
export function watch(root: ShadowRoot): void {
  mixins().watcher.lend(root);
}
