/** The shape of the tree, and what follows from it: which components are attached to which UI. */

import * as Op from '../../shared/wire/op.js';
import { UsageError } from '../base/errors.js';
import type { Session } from '../session/session.js';
import type { ComponentNode } from './component-node.js';

/** The node and its descendants, parents first. `enter` says whether to take in a descendant. */
export function subtree(
  root: ComponentNode,
  enter: (node: ComponentNode) => boolean = () => true,
): ComponentNode[] {
  const nodes = [root];
  for (const node of nodes) for (const child of node.dependents) if (enter(child)) nodes.push(child);
  return nodes;
}

/** Throws unless `child` may go into `parent`. Checking first lets a failed change leave the tree as it was. */
export function checkChild(parent: ComponentNode, child: ComponentNode): void {
  for (let ancestor: ComponentNode | undefined = parent; ancestor; ancestor = ancestor.parent) {
    if (ancestor !== child) continue;
    throw new UsageError(
      `${parent.subject}: adding this ${child.subject} would make a cycle, as it is the container or holds it. Take the container out of it first.`,
    );
  }
  if (parent.session) checkSession(child, parent.session);
}

/** Puts `child` at `index` in `parent`, and takes it from where it was. A move within a UI detaches nothing. */
export function insertChild(parent: ComponentNode, child: ComponentNode, index: number): void {
  if (child.parent === parent && parent.children[Math.min(index, parent.children.length - 1)] === child)
    return;
  unlink(child);
  child.parent = parent;
  spliceChildren(parent, Math.min(index, parent.children.length), 0, [child]);
  settle(child);
}

/** Makes `target` the extension's one target. */
export function addExtension(target: ComponentNode, extension: ComponentNode): void {
  if (extension.parent === target) return;
  checkChild(target, extension);
  unlink(extension);
  extension.parent = target;
  target.extensions = [...target.extensions, extension];
  target.changed('#extensions');
  settle(extension);
}

/** Takes a child from its container, or an extension from its target. */
export function removeChild(child: ComponentNode): void {
  unlink(child);
  settle(child);
}

/** Removes all of `parent`'s children as one change. */
export function removeChildren(parent: ComponentNode): void {
  const removed = spliceChildren(parent, 0, parent.children.length, []);
  for (const child of removed) child.parent = undefined;
  for (const child of removed) settle(child);
}

/** Attaches a component on behalf of an exposed name, until as many `release`s. */
export function hold(node: ComponentNode, session: Session): void {
  checkSession(node, session);
  node.exposures++;
  if (!node.session) attach(node, session);
}

export function release(node: ComponentNode): void {
  node.exposures--;
  settle(node);
}

function checkSession(root: ComponentNode, session: Session): void {
  // What is attached has only descendants of the same UI. What is not may hold exposed ones of any.
  const foreign = (root.session ? [root] : subtree(root)).find(
    (node) => node.session && node.session !== session,
  );
  if (!foreign) return;
  throw new UsageError(
    `${foreign.subject} belongs to another UI, and a component can be in only one. Make components inside ui(), and share signals between them.`,
  );
}

function spliceChildren(
  parent: ComponentNode,
  start: number,
  count: number,
  added: ComponentNode[],
): ComponentNode[] {
  if (Object.isFrozen(parent.children)) parent.children = [];
  const removed = (parent.children as ComponentNode[]).splice(start, count, ...added);
  if (count + added.length) parent.changed('#children', [Op.SPLICE, [], start, count, added]);
  return removed;
}

function unlink(child: ComponentNode): void {
  const { parent } = child;
  if (!parent) return;
  if (child.contract.attribute) {
    parent.extensions = parent.extensions.filter((other) => other !== child);
    parent.changed('#extensions');
  } else spliceChildren(parent, parent.children.indexOf(child), 1, []);
  child.parent = undefined;
}

/** Attaches or detaches a node whose place has changed. */
function settle(node: ComponentNode): void {
  const { session } = node;
  const inherited = node.parent?.session;
  if (session && !inherited && !node.exposures) detach(node, session);
  else if (inherited && !session) attach(node, inherited);
  else node.moved();
}

// In both, the whole subtree changes before any listener runs, so that listeners find it consistent.

function attach(root: ComponentNode, session: Session): void {
  const nodes = subtree(root, (node) => !node.session);
  for (const node of nodes) session.adopt(node);
  session.mirror.moved(root);
  for (const node of nodes) node.announce(session);
}

function detach(root: ComponentNode, session: Session): void {
  const nodes = subtree(root, (node) => !node.exposures);
  for (const node of nodes) session.disown(node);
  // An exposed descendant stays attached, but may have been shown only through its parent.
  root.moved();
  for (const node of nodes.reverse()) node.announce(session);
}
