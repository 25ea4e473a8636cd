/** The shape of the tree, and what follows from it: which components are attached to which UI. */

import * as Op from '../../shared/wire/op.js';
import { UsageError } from '../base/errors.js';
import type { ComponentNode, NodeHost } from './component-node.js';
import { inheritReadOnly } from './read-only.js';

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
  if (parent.host) checkHost(child, parent.host);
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
export function hold(node: ComponentNode, host: NodeHost): void {
  checkHost(node, host);
  node.exposures++;
  if (!node.host) attach(node, host);
}

export function release(node: ComponentNode): void {
  node.exposures--;
  settle(node);
}

function checkHost(root: ComponentNode, host: NodeHost): void {
  // What is attached has only descendants of the same UI. What is not may hold exposed ones of any.
  const foreign = (root.host ? [root] : subtree(root)).find((node) => node.host && node.host !== host);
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
  inheritReadOnly(node);
  const { host } = node;
  const inherited = node.parent?.host;
  if (host && !inherited && !node.exposures) detach(node, host);
  else if (inherited && !host) attach(node, inherited);
  else node.moved();
}

// In both, the whole subtree changes before any listener runs, so that listeners find it consistent.

function attach(root: ComponentNode, host: NodeHost): void {
  const nodes = subtree(root, (node) => !node.host);
  for (const node of nodes) host.adopt(node);
  host.mirror.moved(root);
  for (const node of nodes) node.announce(host);
}

function detach(root: ComponentNode, host: NodeHost): void {
  const nodes = subtree(root, (node) => !node.exposures);
  for (const node of nodes) host.disown(node);
  // An exposed descendant stays attached, but may have been shown only through its parent.
  root.moved();
  for (const node of nodes.reverse()) node.announce(host);
}
