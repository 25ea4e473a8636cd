import type { RemoteNode } from '../../shared/client/remote-node.js';
import { requireDefinition } from '../page/definitions.js';
import { mixins } from './mixin-registry.js';

/** The mixins that the server's extensions put on one element. */
export class ExtensionList {
  readonly #element: HTMLElement;
  /** Each extension's mixin, which it has once its class is defined. */
  readonly #shown = new Map<RemoteNode, { end?(): void }>();

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  show(nodes: readonly RemoteNode[]): void {
    for (const [node, entry] of this.#shown)
      if (!nodes.includes(node) && this.#shown.delete(node)) entry.end?.();
    for (const node of nodes) {
      if (this.#shown.has(node)) continue;
      const entry: { end?(): void } = {};
      this.#shown.set(node, entry);
      requireDefinition(this.#element, node.type.tag);
      mixins().whenDefined(node.type.tag, (population) => {
        if (this.#shown.get(node) === entry)
          population.drive(this.#element, node, (end) => (entry.end = end));
      });
    }
  }
}
