import { decode, encode, type Wire } from '../values/codec.js';
import * as Op from '../wire/op.js';
import { erase, put, reach, splice } from '../values/patch.js';
import type { StateOp } from '../wire/protocol.js';
import { RemoteNode, type NodeClient, type NodeType, type State } from './remote-node.js';

/** How components appear inside values: as elements in a page, and as handles in the test kit. */
export interface References {
  /** The object that stands for a component. `find` gives its node, while the client has it. */
  create(find: () => RemoteNode | undefined): object;
  /** The node that an object shows, if any. */
  nodeOf(value: object): RemoteNode | undefined;
}

/** The nodes that the server has sent. Applies its state operations, and tells the views. */
export class RemoteTree {
  /** Replaced when the UI is lost; the old nodes keep the old map. */
  byId = new Map<number, RemoteNode>();

  readonly #client: NodeClient;
  readonly #references: References;
  readonly #types: NodeType[] = [];
  readonly #referenceIds = new WeakMap<object, [id: number, siblings: unknown]>();
  readonly #touched = new Set<RemoteNode>();
  readonly #fresh = new Set<unknown>();

  constructor(client: NodeClient, references: References) {
    this.#client = client;
    this.#references = references;
  }

  encode(value: unknown, subject: string): Wire {
    return encode(value, subject, (object) => {
      const node = this.#references.nodeOf(object);
      const [id, siblings] = (node ? [node.id, node.siblings] : this.#referenceIds.get(object)) ?? [];
      // In a rebuilt UI the same id is another component.
      return id && (siblings === this.byId ? id : 0);
    });
  }

  decode(wire: Wire | undefined): unknown {
    const { byId } = this;
    return decode(wire, (id) => {
      const reference = this.#references.create(() => byId.get(id));
      this.#referenceIds.set(reference, [id, byId]);
      return reference;
    });
  }

  apply(operation: StateOp): void {
    const [op, id] = operation;
    if (op === Op.TYPE) {
      this.#types[id] = {
        tag: operation[2],
        members: operation[3],
        defaults: this.decode(operation[4]) as State,
        wrapping: operation[5],
      };
      return;
    }
    let node = this.byId.get(id)!;
    if (op === Op.CREATE) {
      // For a node that is here already this is a snapshot, and its elements stay.
      this.byId.set(id, (node ??= new RemoteNode(this.#client, id, this.#types[operation[2]]!)));
      node.state = this.decode(operation[3]) as State;
    } else if (op === Op.DROP) {
      this.byId.delete(id);
      node.releaseCalls(false);
    } else if (op === Op.REVISE) {
      node.edits.revise(operation[2], operation[3], operation[4]);
    } else {
      const steps = this.decode([operation[2]].flat()) as unknown[];
      const last = op === Op.SPLICE ? undefined : steps.pop();
      const container = reach(node.state, steps, this.#fresh);
      if (op === Op.SET) put(container, last, this.decode(operation[3]));
      else if (op === Op.DELETE) erase(container, last);
      else splice(container as unknown[], operation[3], operation[4], this.decode(operation[5]) as unknown[]);
    }
    this.#touched.add(node);
  }

  /** Shows all that was applied: first the state and the tree, everywhere, and then the rendering. */
  commit(): void {
    const nodes = [...this.#touched];
    this.#touched.clear();
    this.#fresh.clear();
    for (const node of nodes) node.update();
    // The field with focus goes first. If another took that away, it would report its old text as a change.
    for (const { editor, views } of nodes) if (editor) views.find((view) => view.hasFocus?.())?.render?.();
    for (const node of nodes) for (const view of node.views) view.render?.();
  }

  /**
   * Lets the nodes of a lost UI take the place of their matches in the rebuilt one, so that elements,
   * focus and input stay. Nodes match when their tags do, and their keys or else their positions.
   *
   * @param sameUser One user's input is not sent to another's UI.
   * @returns Whether all input found its field again.
   */
  graft(old: RemoteNode, fresh: RemoteNode | undefined, sameUser: boolean): boolean {
    const before = { ...old.type.defaults, ...old.state };
    const oldSteps = byStep(old);
    const candidates = new Map<string, RemoteNode>();
    const found =
      fresh?.type.tag === old.type.tag && fresh.state['#key'] === old.state['#key'] && !fresh.views.length;
    if (found) {
      const { id, type, state, siblings, waiting } = fresh;
      this.byId.set(
        id,
        Object.assign(old, { id, type, state, siblings, waiting, roots: old.roots + fresh.roots }),
      );
      this.#touched.add(old);
      for (const [step, child] of byStep(old)) candidates.set(step, child);
    }
    let complete = old.editor?.restore(before, found && sameUser) ?? true;
    for (const [step, child] of oldSteps) {
      const match = candidates.get(step);
      // A child with a subscription of its own may yet be found through that.
      if (child.stale && (match || !child.roots)) complete = this.graft(child, match, sameUser) && complete;
    }
    return complete;
  }
}

/** Names the step to each child and extension. Siblings that share a key cannot be told apart, so they go by position. */
function byStep(node: RemoteNode): [string, RemoteNode][] {
  return [node.children, node.extensions].flatMap((siblings, list) => {
    const counts = new Map<unknown, number>();
    for (const { state } of siblings) counts.set(state['#key'], (counts.get(state['#key']) ?? 0) + 1);
    return siblings.map((child, index): [string, RemoteNode] => {
      const key = child.state['#key'];
      return [
        key !== undefined && counts.get(key) === 1 ? `${list} key ${key}` : `${list} at ${index}`,
        child,
      ];
    });
  });
}
