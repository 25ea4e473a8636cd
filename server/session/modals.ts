import { dialog } from '../../shared/components/dialog.js';
import type { ComponentNode, NodeHost } from '../tree/component-node.js';
import { subtree } from '../tree/tree.js';
import { Activity } from './activity.js';

/** How long after its first dialog a page may still be fetching the code for that. */
const LOADING_MS = 3000;

export interface ModalsHost extends NodeHost {
  readonly ui: object;
  readonly mirror: NodeHost['mirror'] & {
    readonly replicas: ReadonlyMap<ComponentNode, { readonly id: number }>;
    isWanted(node: ComponentNode): boolean;
  };
  readonly outbox: { readonly channel: { readonly sent: number } };
}

/** When a page made a request, and of what. */
export interface Moment {
  readonly nodeId: number;
  /** The number of the last frame that it had by then, as far as its acknowledgement tells. */
  readonly seen: number;
  /** Whether it may have had a frame and not shown it yet, or have acknowledged one only afterwards. */
  readonly uncertain: boolean;
}

/** What a click or a key did to a dialog. One that has `left` is still open, but was removed or hidden. */
interface Outcome {
  readonly dialog: ComponentNode;
  readonly kind: 'opened' | 'closed' | 'left';
  /** The frame that tells the page. */
  readonly frame: number;
  /** Of what the page had in it. These may be gone by the time that a click on one arrives. */
  readonly ids: ReadonlySet<number | undefined>;
}

/** Knows which dialogs the user's clicks have opened and closed, until the page has seen that. */
export class Modals {
  readonly #session: ModalsHost;
  #shown: Set<ComponentNode> | undefined;
  #outcomes: Outcome[] | undefined;
  #firstAt: number | undefined;
  /** The ids of what each open dialog had at the last gesture. Its handler may empty it before it closes it. */
  #contents: Map<ComponentNode, (number | undefined)[]> | undefined;

  constructor(session: ModalsHost) {
    this.#session = session;
  }

  /** Whether the page may have a dialog that it cannot show yet. */
  get mayBeLoading(): boolean {
    return this.#firstAt !== undefined && performance.now() - this.#firstAt < LOADING_MS;
  }

  /** A component may have been opened, closed, hidden, shown, added or removed. */
  notice(node: ComponentNode, leaving = false): void {
    if (!node.contract.editable.open || !node.contract.members.includes(dialog.tag)) return;
    const session = this.#session;
    const open = Boolean(node.state.peek('open'));
    const shown = open && !leaving && !node.is('hidden') && session.mirror.isWanted(node);
    if (shown === (this.#shown?.has(node) ?? false)) return;
    this.#firstAt ??= performance.now();
    if (shown) (this.#shown ??= new Set()).add(node);
    else this.#shown!.delete(node);
    if (!Activity.current(session)?.isGesture) return;

    const frame = session.outbox.channel.sent + 1;
    const outcomes = (this.#outcomes ??= []);
    const left = outcomes.findIndex((it) => it.dialog === node && it.kind === 'left' && it.frame === frame);
    // Taken out and put back, it never closes on the page.
    if (shown && left >= 0) return void outcomes.splice(left, 1);
    const ids = new Set(shown ? [] : [...this.#idsIn(node), ...(this.#contents?.get(node) ?? [])]);
    outcomes.push({ dialog: node, kind: shown ? 'opened' : open ? 'left' : 'closed', frame, ids });
  }

  /** A gesture's handler is about to run. */
  beforeGesture(): void {
    this.#contents = this.#shown && new Map([...this.#shown].map((shown) => [shown, this.#idsIn(shown)]));
  }

  /** Whether it is in a dialog that is open. */
  surround(node: ComponentNode): boolean {
    return [...(this.#shown ?? [])].some((shown) => isWithin(node, shown));
  }

  /**
   * Whether an earlier click put a component out of the user's reach, and the page did not show that yet.
   *
   * @param node None if the page no longer has it.
   */
  overtook(node: ComponentNode | undefined, { nodeId, seen, uncertain }: Moment): boolean {
    if (!this.#outcomes) return false;
    const holds = ({ dialog, kind }: Outcome): boolean => this.#shown!.has(dialog) === (kind === 'opened');
    const unseen = this.#outcomes.filter((outcome) => outcome.frame > seen || (uncertain && holds(outcome)));
    // What the next click cannot be in doubt about is forgotten.
    this.#outcomes = unseen.length ? unseen : undefined;
    if (!node?.host)
      return unseen.some(({ kind, frame, ids }) => (kind === 'opened' ? frame > seen : ids.has(nodeId)));
    return unseen.some(({ dialog, kind }) =>
      kind === 'opened' ? !this.#isAbove(node, dialog) : isWithin(node, dialog),
    );
  }

  #idsIn(dialog: ComponentNode): (number | undefined)[] {
    return subtree(dialog).map((node) => this.#session.mirror.replicas.get(node)?.id);
  }

  /** Whether it is in this dialog, or in one that opened later. */
  #isAbove(node: ComponentNode, dialog: ComponentNode): boolean {
    const stack = [...this.#shown!];
    const index = stack.indexOf(dialog);
    return (index < 0 ? [dialog] : stack.slice(index)).some((above) => isWithin(node, above));
  }
}

/** Whether it is `ancestor`, or in it, or an extension of either. */
export function isWithin(node: ComponentNode | undefined, ancestor: ComponentNode): boolean {
  return node !== undefined && (node === ancestor || isWithin(node.parent, ancestor));
}
