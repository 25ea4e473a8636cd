import { encode } from '../../shared/codec.js';
import { commonState } from '../../shared/common-state.js';
import type { Contract } from '../../shared/contract.js';
import * as Op from '../../shared/op.js';
import { nodeOf } from '../tree/brand.js';
import type { Change } from '../tree/cell.js';
import type { ComponentNode } from '../tree/component-node.js';
import type { Mirror } from './mirror.js';
import type { Pending, Replica } from './replica.js';

/** Each contract's description, made once for all UIs. */
const descriptions = new WeakMap<Contract, string>();

/** Writes state operations as JSON text. Here, and only here, it is decided what a page may see. */
export class StateWriter {
  readonly #mirror: Mirror;
  readonly #types = new Map<Contract, number>();

  constructor(mirror: Mirror) {
    this.#mirror = mirror;
  }

  /** Sends a component that the page does not have, with its descendants. @returns Its id. */
  create(node: ComponentNode, operations: string[]): number {
    let replica = this.#mirror.replicas.get(node);
    if (replica) return replica.id;
    replica = this.#mirror.addReplica(node);
    if (node.is('hidden')) {
      replica.hidden = true;
      operations.push(
        `[${Op.CREATE},${replica.id},${this.#type(node.contract, operations)},{"hidden":true}]`,
      );
    } else this.update(node, replica, operations);
    return replica.id;
  }

  update(node: ComponentNode, replica: Replica, operations: string[]): void {
    const { id, changes } = replica;
    replica.changes = undefined;
    if (node.is('hidden')) {
      if (changes) replica.outdated = true;
      if (changes?.has('children')) {
        // It learns of no new child, but must not keep one that has gone elsewhere.
        const ids = node.children.flatMap((child) => this.#mirror.replicas.get(child)?.id ?? []);
        operations.push(`[${Op.SET},${id},"children",[${ids}]]`);
      }
      // Inside its hidden ancestor's element it needs no word of its own.
      if (node.subscriptions || node.state.get('hidden')) this.#flag(replica, 'hidden', true, operations);
      return;
    }

    const { hidden, disabled: ownDisabled } = node.state.values;
    const disabled = node.parent?.is('disabled') || ownDisabled;
    if (replica.outdated) {
      Object.assign(replica, { outdated: false, hidden, disabled });
      this.#snapshot(node, replica, operations);
    } else {
      for (const [key, patches] of changes ?? []) this.#key(node, id, key, patches, operations);
      this.#flag(replica, 'hidden', hidden, operations);
      this.#flag(replica, 'disabled', disabled, operations);
    }
    for (const [key, history] of replica.edits ?? []) {
      if (history.revised)
        operations.push(
          `[${Op.REVISE},${id},${JSON.stringify(key)},${history.revision},${history.lastEdit}]`,
        );
      history.revised = false;
    }
    if (node.calls) this.#mirror.session.calls.wake(node);
  }

  patch({ id }: Replica, key: string, [op, path, ...rest]: Change): string {
    const parts = [path.length ? [key, ...path] : key, ...rest].map((part) => this.#mirror.json(part));
    return `[${op},${id},${parts}]`;
  }

  #snapshot(node: ComponentNode, { id, disabled }: Replica, operations: string[]): void {
    const state: Record<string, unknown> = { ...node.state.values };
    const { listenedEvents, children, key } = node;
    if (disabled) state.disabled = true;
    if (key !== undefined) state.key = key;
    if (listenedEvents.length) state.on = listenedEvents;
    if (children.length) state.children = children.map((child) => this.create(child, operations));
    operations.push(
      `[${Op.CREATE},${id},${this.#type(node.contract, operations)},${this.#mirror.json(state)}]`,
    );
  }

  #key(
    node: ComponentNode,
    id: number,
    key: string,
    patches: Pending[] | undefined,
    operations: string[],
  ): void {
    if (!patches) {
      const value = this.#mirror.json(this.#whole(node, key, operations));
      operations.push(`[${Op.SET},${id},${JSON.stringify(key)},${value}]`);
    }
    for (const patch of patches ?? []) {
      if (typeof patch === 'string') operations.push(patch);
      else if (patch[0] === Op.SPLICE) {
        // A child that has left again since is removed by a later patch, and needs only a place holder.
        const ids = (patch[4] as ComponentNode[]).map((child) =>
          child.parent === node ? this.create(child, operations) : 0,
        );
        operations.push(`[${Op.SPLICE},${id},"children",${patch[2]},${patch[3]},[${ids}]]`);
      }
    }
  }

  #whole(node: ComponentNode, key: string, operations: string[]): unknown {
    if (key === 'children') return node.children.map((child) => this.create(child, operations));
    if (key === 'on') return node.listenedEvents;
    return key === 'key' ? node.key : node.state.values[key];
  }

  #flag(replica: Replica, flag: 'disabled' | 'hidden', value: unknown, operations: string[]): void {
    if (replica[flag] === value) return;
    replica[flag] = value;
    const target = `${replica.id},"${flag}"`;
    operations.push(
      value === undefined ? `[${Op.DELETE},${target}]` : `[${Op.SET},${target},${Boolean(value)}]`,
    );
  }

  #type(contract: Contract, operations: string[]): number {
    let type = this.#types.get(contract);
    if (type === undefined) {
      this.#types.set(contract, (type = this.#types.size));
      operations.push(`[${Op.TYPE},${type},${describe(contract)}]`);
    }
    return type;
  }
}

function describe(contract: Contract): string {
  let description = descriptions.get(contract);
  if (!description) {
    const own = Object.entries(contract.state).filter(
      ([key, value]) => !(key in commonState) || value !== commonState[key as never],
    );
    const defaults = encode(Object.fromEntries(own), contract.tag, (object) =>
      nodeOf(object) ? 0 : undefined,
    );
    descriptions.set(
      contract,
      (description = JSON.stringify([contract.tag, contract.members, defaults]).slice(1, -1)),
    );
  }
  return description;
}
