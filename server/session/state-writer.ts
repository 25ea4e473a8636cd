import { commonState } from '../../shared/contract/common-state.js';
import type { AnyContract } from '../../shared/contract/contract.js';
import { encode } from '../../shared/values/codec.js';
import * as Op from '../../shared/wire/op.js';
import type { Structure } from '../../shared/wire/protocol.js';
import type { Change } from '../tree/cell.js';
import { nodeOf, type ComponentNode } from '../tree/component-node.js';
import type { Pending, Replica } from './replica.js';

const STRUCTURE: (keyof Structure)[] = ['#children', '#extensions', '#on', '#key', '#slot'];

/** Each contract's description, made once for all UIs. */
const descriptions = new WeakMap<AnyContract, string>();

/** The account of what one page has. */
export interface PageCopy {
  readonly replicas: ReadonlyMap<ComponentNode, Replica>;
  addReplica(node: ComponentNode): Replica;
  /** A checked value as JSON. */
  json(value: unknown): string;
  /** The page has the component now, and may see it. */
  shown(node: ComponentNode): void;
}

/** Writes state operations as JSON text. Here, and only here, it is decided what a page may see. */
export class StateWriter {
  readonly #mirror: PageCopy;
  readonly #types = new Map<AnyContract, number>();

  constructor(mirror: PageCopy) {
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
      for (const [key, list] of [
        ['#children', node.children],
        ['#extensions', node.extensions],
      ] as const) {
        if (!changes?.has(key)) continue;
        // It learns of nothing new, but must not keep what has gone elsewhere.
        const ids = list.flatMap((child) => this.#mirror.replicas.get(child)?.id ?? []);
        operations.push(`[${Op.SET},${id},"${key}",[${ids}]]`);
      }
      // Inside its hidden ancestor's element it needs no word of its own.
      if (node.subscriptions || node.state.peek('hidden')) this.#flag(replica, 'hidden', true, operations);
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
    this.#mirror.shown(node);
  }

  patch({ id }: Replica, key: string, [op, path, ...rest]: Change): string {
    const parts = [path.length ? [key, ...path] : key, ...rest].map((part) => this.#mirror.json(part));
    return `[${op},${id},${parts}]`;
  }

  #snapshot(node: ComponentNode, { id, disabled }: Replica, operations: string[]): void {
    const state: Record<string, unknown> = { ...node.state.values };
    if (disabled) state.disabled = true;
    for (const key of STRUCTURE) {
      const value = this.#whole(node, key, operations);
      if (key === '#key' ? value !== undefined : (value as string | unknown[]).length) state[key] = value;
    }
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
        operations.push(`[${Op.SPLICE},${id},"#children",${patch[2]},${patch[3]},[${ids}]]`);
      }
    }
  }

  #whole(node: ComponentNode, key: string, operations: string[]): unknown {
    switch (key) {
      case '#children':
        return node.children.map((child) => this.create(child, operations));
      case '#extensions':
        return node.extensions.map((extension) => this.create(extension, operations));
      case '#on':
        return node.listenedEvents;
      case '#key':
        return node.key;
      case '#slot':
        return node.slot;
      default:
        return node.state.values[key];
    }
  }

  #flag(replica: Replica, flag: 'disabled' | 'hidden', value: unknown, operations: string[]): void {
    if (replica[flag] === value) return;
    replica[flag] = value;
    const target = `${replica.id},"${flag}"`;
    operations.push(
      value === undefined ? `[${Op.DELETE},${target}]` : `[${Op.SET},${target},${Boolean(value)}]`,
    );
  }

  #type(contract: AnyContract, operations: string[]): number {
    let type = this.#types.get(contract);
    if (type === undefined) {
      this.#types.set(contract, (type = this.#types.size));
      operations.push(`[${Op.TYPE},${type},${describe(contract)}]`);
    }
    return type;
  }
}

function describe(contract: AnyContract): string {
  let description = descriptions.get(contract);
  if (!description) {
    const { tag, members, state, wrapping } = contract;
    const own = Object.entries(state).filter(
      ([key, value]) => !(key in commonState) || value !== commonState[key as never],
    );
    const defaults = encode(Object.fromEntries(own), tag, (object) => (nodeOf(object) ? 0 : undefined));
    description = JSON.stringify([tag, members, defaults, ...(wrapping ? [wrapping] : [])]).slice(1, -1);
    descriptions.set(contract, description);
  }
  return description;
}
