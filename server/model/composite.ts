import { composite } from '../../shared/components/composite.js';
import { Component, type ComponentLike } from './component.js';
import { admit } from './container.js';
import { NODE } from '../tree/brand.js';
import type { ComponentNode } from '../tree/component-node.js';
import { insertChild, removeChild } from '../tree/tree.js';

/**
 * A component that is made of others, and hides them behind an API of its own. It is no container:
 * only its subclass can reach what is inside.
 *
 * ```ts
 * class Greeting extends Composite {
 *   readonly #label = new Label();
 *   constructor() {
 *     super();
 *     this.content = new HorizontalLayout().add(new Label({ text: 'Hello,' }), this.#label);
 *   }
 *   set name(name: string) {
 *     this.#label.text = name;
 *   }
 * }
 * ```
 */
export class Composite extends Component(composite) {
  /** The root of its tree. It can be replaced at any time. */
  protected get content(): ComponentLike | undefined {
    return contentOf(this[NODE]);
  }

  protected set content(content: ComponentLike | undefined) {
    setContent(this[NODE], content);
  }
}

export function contentOf(node: ComponentNode): ComponentLike | undefined {
  return node.children[0]?.component as ComponentLike | undefined;
}

export function setContent(node: ComponentNode, content: ComponentLike | undefined): void {
  const [previous] = node.children;
  const [next] = admit(node, content ? [content] : []);
  if (next) insertChild(node, next, 0);
  if (previous !== next && previous?.parent === node) removeChild(previous);
}
