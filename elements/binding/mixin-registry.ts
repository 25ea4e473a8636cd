import { ledgerOf, MARK } from '../dom/ledger.js';
import { Watcher } from '../dom/watcher.js';
import { page } from '../page/page.js';
import type { MixinPopulation } from './mixin-population.js';

/** Knows the page's mixin classes, and tells each of the elements that it may concern. */
export class MixinRegistry {
  readonly watcher = new Watcher(this);

  readonly #populations = new Map<string, MixinPopulation>();
  /** What to do when each attribute gets its definition, or first appears without one. */
  readonly #awaited = new Map<string, ((population: MixinPopulation) => void)[]>();
  readonly #loaders = new Map<string, (element: Element) => void>();

  has(attribute: string): boolean {
    return this.#populations.has(attribute);
  }

  define(population: MixinPopulation): void {
    const { attribute, observed } = population;
    if (this.has(attribute)) return;
    this.#populations.set(attribute, population);
    this.#loaders.delete(attribute);
    this.#awaited.get(attribute)?.forEach((waiter) => waiter(population));
    this.#awaited.delete(attribute);
    this.watcher.lookFor(attribute, observed);
  }

  /** Has `load` called when the attribute appears with no definition. Liitin's mark counts when it goes, too. */
  expect(attribute: string, load: (element: Element) => void): void {
    if (this.has(attribute)) return;
    this.#loaders.set(attribute, load);
    this.watcher.lookFor(attribute, [attribute]);
  }

  whenDefined(attribute: string, then: (population: MixinPopulation) => void): void {
    const population = this.#populations.get(attribute);
    if (population) then(population);
    else this.#awaited.set(attribute, [...(this.#awaited.get(attribute) ?? []), then]);
  }

  sync(element: Element): void {
    for (const [attribute, load] of this.#loaders)
      if (element.hasAttribute(attribute) || (attribute === MARK && ledgerOf(element).mark)) load(element);
    for (const population of this.#populations.values()) population.sync(element);
  }

  prune(): void {
    for (const population of this.#populations.values()) population.prune();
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
