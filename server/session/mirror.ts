import { encode } from '../../shared/values/codec.js';
import * as Op from '../../shared/wire/op.js';
import type { Change } from '../tree/cell.js';
import { nodeOf, type ComponentNode, type NodeHost } from '../tree/component-node.js';
import { subtree } from '../tree/tree.js';
import { EditHistory, type Circumstance } from './edit-history.js';
import type { HeldInput } from './held-input.js';
import { Replica } from './replica.js';
import { StateWriter, type PageCopy } from './state-writer.js';

/** A key is sent whole once it has more patches than this, and more than it has items. */
const MAX_PATCHES = 64;
const PATCH_COST = 64;

export interface MirrorHost extends NodeHost {
  readonly outbox: { schedule(): void; checkBacklog(): void };
  readonly calls: { wake(node: ComponentNode): void };
  readonly gestures: { readonly modals: { notice(node: ComponentNode, leaving?: boolean): void } };
  readonly ledger: { readonly input: HeldInput };
  readonly circumstance: Circumstance;
}

/**
 * Knows which components one page has, and how each differs from the server's. Changes are recorded
 * as they happen, so that writing a message visits only what changed.
 */
export class Mirror implements PageCopy {
  readonly replicas = new Map<ComponentNode, Replica>();
  readonly byId = new Map<number, ComponentNode>();
  readonly writer: StateWriter = new StateWriter(this);
  /** About the size of the patches that wait. */
  patchBytes = 0;

  /** Of the components that the page does not have, but has had or been referred to. */
  #absentIds: WeakMap<ComponentNode, number> | undefined;
  #lastId = 0;
  #dirty: Set<ComponentNode> | undefined;

  constructor(readonly session: MirrorHost) {}

  /** How many components have changes that are not written yet. */
  get unwritten(): number {
    return this.#dirty?.size ?? 0;
  }

  /** Ids count within a UI, so a page has no way even to name another's component. */
  idOf(node: ComponentNode): number {
    if (node.host && node.host !== this.session) return 0;
    return this.replicas.get(node)?.id ?? this.#absentIds?.get(node) ?? this.#keepId(node, ++this.#lastId);
  }

  /** A checked value as JSON. */
  json(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'boolean' || (Number.isFinite(value) && !Object.is(value, -0))) return String(value);
    return JSON.stringify(
      encode(value, 'state', (object) => {
        const node = nodeOf(object);
        return node && this.idOf(node);
      }),
    );
  }

  /** Whether an element of the page has subscribed to this component or to an ancestor. */
  isWanted(node: ComponentNode): boolean {
    for (let at: ComponentNode | undefined = node; at?.host === this.session; at = at.parent) {
      if (at.subscriptions) return true;
    }
    return false;
  }

  /** Whether the page has the component, and may see its state. */
  isVisible(node: ComponentNode): boolean {
    return this.replicas.has(node) && !node.is('hidden');
  }

  changed(node: ComponentNode, key: string, change?: Change): void {
    if (key === 'open') this.session.gestures.modals.notice(node);
    const replica = this.replicas.get(node);
    if (!replica) return;
    if (!replica.changes) this.#mark(node);
    const changes = (replica.changes ??= new Map());
    if (!change || replica.outdated) return void changes.set(key, undefined);
    const patches = changes.has(key) ? changes.get(key) : [];
    const worthIt = patches && patches.length < Math.max(MAX_PATCHES, sizeOf(node, key));
    changes.set(key, worthIt ? patches : undefined);
    if (!worthIt) return;
    // Values are written down now, as they may be mutated again before the message leaves.
    const patch = key === '#children' ? change : this.writer.patch(replica, key, change);
    patches.push(patch);
    this.patchBytes += PATCH_COST + patch.length;
    this.session.outbox.checkBacklog();
  }

  /** Whether the page has this subtree, or what it inherits, may have changed. */
  moved(root: ComponentNode): void {
    if (!this.replicas.size && !root.subscriptions) return;
    for (const node of subtree(root)) {
      this.session.gestures.modals.notice(node);
      if (node.subscriptions || this.replicas.has(node)) this.#mark(node);
    }
  }

  detached(node: ComponentNode): void {
    this.session.gestures.modals.notice(node, true);
    const replica = this.replicas.get(node);
    if (replica) {
      replica.leftAt = node.version;
      return this.#mark(node);
    }
    // There is nothing to tell, and a page that does not read must not keep it here.
    this.#dirty?.delete(node);
    this.session.ledger.input.hold(node, false);
  }

  attached(node: ComponentNode): void {
    this.session.ledger.input.hold(node, true);
    const replica = this.replicas.get(node);
    if (!replica || replica.leftAt === node.version) return;
    replica.outdated = true;
    this.changed(node, '#children');
    this.changed(node, '#extensions');
  }

  /** Gives `next` the page's copy of `node`, and so its element and what is on its way from there. */
  succeed(node: ComponentNode, next: ComponentNode, isAlike: boolean): void {
    const replica = this.replicas.get(node);
    if (!replica || this.replicas.has(next)) return;
    this.replicas.delete(node);
    this.#absentIds?.delete(node);
    this.replicas.set(next, replica);
    this.byId.set(replica.id, next);
    this.session.ledger.input.move(node, next);
    this.#mark(next);
    if (isAlike && !replica.changes) return;
    replica.outdated = true;
    this.changed(next, '#children');
    this.changed(next, '#extensions');
  }

  /** The server has assigned or mutated an editable key. */
  serverSet(node: ComponentNode, key: string): void {
    const value = node.state.get(key);
    this.session.ledger.input.replaced(node, key, value);
    this.history(node, key)?.serverSet(value, this.session.circumstance);
  }

  history(node: ComponentNode, key: string): EditHistory | undefined {
    const replica = this.replicas.get(node);
    if (!replica) return undefined;
    replica.edits ??= new Map();
    if (!replica.edits.has(key)) replica.edits.set(key, new EditHistory());
    return replica.edits.get(key);
  }

  /** Frees the patches that wait. Their keys will be sent whole, as they are by then. */
  dropPatches(): void {
    this.patchBytes = 0;
    for (const node of this.#dirty ?? []) {
      const changes = this.replicas.get(node)?.changes;
      for (const key of changes?.keys() ?? []) changes?.set(key, undefined);
    }
  }

  /** Appends, as JSON, the operations that bring the page up to date. */
  write(operations: string[]): void {
    const dirty = this.#dirty;
    this.#dirty = undefined;
    this.patchBytes = 0;
    for (const node of dirty ?? []) {
      const replica = this.replicas.get(node);
      if (this.isWanted(node)) this.#writeOne(node, operations);
      else if (replica) {
        this.replicas.delete(node);
        this.byId.delete(replica.id);
        this.#keepId(node, replica.id);
        this.session.ledger.input.hold(node, node.host === this.session);
        operations.push(`[${Op.DROP},${replica.id}]`);
      }
    }
  }

  /**
   * Does part of the next `write` now, a component at each step. Those that have left are kept for it: one may
   * be back by then, and must keep its element.
   */
  *writeAhead(operations: string[]): Generator<void, void, void> {
    for (const node of this.#dirty ?? []) {
      if (!this.isWanted(node)) continue;
      this.#dirty!.delete(node);
      yield this.#writeOne(node, operations);
    }
  }

  addReplica(node: ComponentNode): Replica {
    const replica = new Replica(this.#absentIds?.get(node) ?? ++this.#lastId);
    this.replicas.set(node, replica);
    this.byId.set(replica.id, node);
    return replica;
  }

  shown(node: ComponentNode): void {
    this.session.calls.wake(node);
  }

  #writeOne(node: ComponentNode, operations: string[]): void {
    const replica = this.replicas.get(node);
    if (replica) this.writer.update(node, replica, operations);
    else if (node.subscriptions) this.writer.create(node, operations);
  }

  #keepId(node: ComponentNode, id: number): number {
    (this.#absentIds ??= new WeakMap()).set(node, id);
    return id;
  }

  #mark(node: ComponentNode): void {
    (this.#dirty ??= new Set()).add(node);
    this.session.outbox.schedule();
  }
}

function sizeOf(node: ComponentNode, key: string): number {
  const value = key === '#children' ? node.children : node.state.values[key];
  if (Array.isArray(value)) return value.length;
  return value instanceof Map || value instanceof Set ? value.size : 0;
}
