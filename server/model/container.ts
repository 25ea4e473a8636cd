import type { CommonState } from '../../shared/contract/common-state.js';
import type { AnyContract } from '../../shared/contract/contract.js';
import { UsageError } from '../base/errors.js';
import { NODE } from '../tree/brand.js';
import { nodeOf, type ComponentNode } from '../tree/component-node.js';
import { checkChild, insertChild, removeChild, removeChildren } from '../tree/tree.js';
import { Component, ComponentBase, type ComponentClass } from './component.js';
import type { AnyComponent, ComponentLike } from './ui.js';

/** What a container can do beyond any component. Extend it through {@link Container}. */
export class ContainerBase<C extends AnyContract> extends ComponentBase<C> {
  constructor(init?: object) {
    super(init);
    // A read-only group locks what a dialog holds, and must not lock the user in it.
    this[NODE].takesReadOnly &&= 'value' in this[NODE].contract.editable;
  }

  /** Its children as they are now, in a new array. */
  get children(): AnyComponent[] {
    return this[NODE].children.map(({ component }) => component as AnyComponent);
  }

  /** Appends children. One that has a parent, this one included, is moved. */
  add(...children: ComponentLike[]): this {
    for (const child of admit(this[NODE], children)) insertChild(this[NODE], child, Infinity);
    return this;
  }

  /** Inserts or moves children, so that the first ends up at `index`. */
  insert(index: number, ...children: ComponentLike[]): this {
    const node = this[NODE];
    const nodes = admit(node, children);
    if (!Number.isInteger(index) || index < 0 || index > node.children.length) {
      throw new UsageError(
        `${node.subject}: ${index} is no place for a child. Give an index from 0 to ${node.children.length}.`,
      );
    }
    const moving = new Set(nodes);
    const next = node.children.filter((child) => !moving.has(child))[index];
    for (const child of nodes) insertBefore(node, child, next);
    return this;
  }

  /** Removes children, which detaches those that are not exposed by a name of their own. */
  remove(...children: ComponentLike[]): this {
    const node = this[NODE];
    for (const child of children.map((component) => ownChild(node, component))) {
      if (child.parent === node) removeChild(child);
    }
    return this;
  }

  /** Puts `replacement` where `child` is, and removes that. */
  replace(child: ComponentLike, replacement: ComponentLike): this {
    const node = this[NODE];
    const [old, [added]] = [ownChild(node, child), admit(node, [replacement])];
    if (old === added) return this;
    insertBefore(node, added!, old);
    if (old.parent === node) removeChild(old);
    return this;
  }

  /** Removes all children. */
  clear(): this {
    removeChildren(this[NODE]);
    return this;
  }
}

function insertBefore(parent: ComponentNode, child: ComponentNode, next: ComponentNode | undefined): void {
  const { children } = parent;
  const index = next?.parent === parent ? children.indexOf(next) : Infinity;
  const movesForward = child.parent === parent && children.indexOf(child) < index;
  insertChild(parent, child, movesForward ? index - 1 : index);
}

export function admit(parent: ComponentNode, children: ComponentLike[]): ComponentNode[] {
  return children.map((component) => {
    const child = nodeOf(component);
    if (!child)
      throw new UsageError(
        `${parent.subject}: a child must be a component. Spread an array: add(...children).`,
      );
    if (child.contract.attribute)
      throw new UsageError(`${parent.subject}: ${child.subject} is an extension. Call its extend().`);
    checkChild(parent, child);
    return child;
  });
}

function ownChild(parent: ComponentNode, component: ComponentLike): ComponentNode {
  const child = nodeOf(component);
  if (child?.parent === parent && !child.contract.attribute) return child;
  throw new UsageError(
    `${parent.subject}: ${child?.subject ?? 'that'} is not one of its children. Ask the child's own parent.`,
  );
}

/**
 * Makes the base class of a component that has children. In the browser they are its element's light
 * DOM, so the element renders a `<slot>` for them.
 */
export function Container<C extends AnyContract & { state: Record<keyof CommonState, unknown> }>(
  contract: C,
): ComponentClass<C, ContainerBase<C>> {
  return Component(contract, ContainerBase<C>);
}
