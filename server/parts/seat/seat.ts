import { admit } from '../../model/container.js';
import type { ComponentLike } from '../../model/ui.js';
import { nodeOf, type ComponentNode } from '../../tree/component-node.js';
import { insertChild, removeChild, subtree } from '../../tree/tree.js';
import { sameValue } from '../../tree/values.js';
import { Entries, type SeatOwner } from './entries.js';
import { describe, pair, renamesOf, type Values } from './pairing.js';

type Pairs = ReadonlyMap<ComponentNode, ComponentNode>;

/** What a component was made from. */
export interface SeatRecord {
  id: string | number;
  data: unknown;
  /** When the reading of the data began, by `performance.now()`. What the user has saved since is not in it. */
  readAt: number;
}

/** One slot, in which each component succeeds the one before. */
export class Seat {
  readonly #parent: ComponentNode;
  readonly #entries: Entries;
  #root: ComponentNode | undefined;
  #slot = '';
  /** Each component's state as it was made. */
  #made = new Map<ComponentNode, Values>();
  /** The record's properties at that time. */
  #properties: Values = {};

  constructor(container: ComponentLike, owner: SeatOwner) {
    this.#parent = nodeOf(container)!;
    this.#entries = new Entries(owner);
  }

  /** About how many characters of the user's it would give to the next component. With 0, it need not be kept. */
  get unsavedSize(): number {
    return this.#entries.size;
  }

  fill(component: ComponentLike, { id, data, readAt }: SeatRecord): void {
    const parent = this.#parent;
    const [next] = admit(parent, [component]) as [ComponentNode];
    const seated = this.#seated;
    if (next === seated || (seated && this.#entries.postpone())) return;
    const made = this.#made;
    const isDrafting = this.#entries.isDrafting;
    const properties = { ...(data as Values) };
    const before = this.#root && describe(this.#root, id, isDrafting ? made : undefined);
    // One that the application keeps and gives again has a life of its own.
    const kept = new Set(subtree(next).filter(({ phase }) => phase !== 'new'));

    insertChild(parent, next, seated ? parent.children.indexOf(seated) : Infinity);
    const nodes = subtree(next);
    const renames = renamesOf(this.#properties, properties);
    const pairs = before
      ? pair(before, describe(next, id), renames)
      : new Map<ComponentNode, ComponentNode>();
    for (const [node, old] of pairs) {
      const showsElsewhere = old.exposures || (old.host && !seated);
      if (kept.has(node) || kept.has(old) || showsElsewhere) pairs.delete(node);
    }
    this.#root = next;
    this.#slot = next.slot;
    this.#properties = properties;
    this.#made = new Map(nodes.map((node) => [node, { ...node.state.values }]));

    this.#entries.passOn(nodes, pairs, { data, properties, readAt });
    if (isDrafting && this.#entries.isDrafting)
      for (const [node, old] of pairs) keepChanges(old, made.get(old), node);
    for (const [node, old] of pairs) parent.host?.mirror.succeed(old, node, isAlike(old, node, pairs));
    if (seated?.parent === parent) removeChild(seated);
  }

  clear(): void {
    const seated = this.#seated;
    this.#entries.leave();
    if (seated) removeChild(seated);
  }

  /** The component, unless it has been taken away. */
  get #seated(): ComponentNode | undefined {
    const root = this.#root;
    return root?.parent === this.#parent && root.slot === this.#slot ? root : undefined;
  }
}

/** Repeats what listeners did to the old component, such as enabling it, unless the data has changed that key. */
function keepChanges(old: ComponentNode, made: Values | undefined, next: ComponentNode): void {
  if (!made) return;
  for (const [key, value] of Object.entries(old.state.values)) {
    if (key in old.contract.editable || sameValue(value, made[key])) continue;
    if (sameValue(next.state.values[key], made[key])) next.state.set(key, value);
  }
}

/** Whether the page's copy of the one is right for the other. */
function isAlike(old: ComponentNode, next: ComponentNode, pairs: Pairs): boolean {
  const [before, after] = [old.dependents, next.dependents];
  return (
    old.key === next.key &&
    old.slot === next.slot &&
    sameValue(old.listenedEvents, next.listenedEvents) &&
    sameValue(old.state.values, next.state.values) &&
    before.length === after.length &&
    after.every((part, at) => pairs.get(part) === before[at])
  );
}
