/** Once means once: which of the user's clicks and keys are run, and which only repeat the one before. */

import { grid } from '../../shared/components/grid.js';
import * as Op from '../../shared/wire/op.js';
import type { ClientOp } from '../../shared/wire/protocol.js';
import type { ComponentNode } from '../tree/component-node.js';
import type { Activity } from './activity.js';
import { isWithin, Modals, type ModalsHost, type Moment } from './modals.js';

/**
 * For how long after a gesture has started its repetition waits to learn whether it opens or closes a dialog.
 * In a dialog that is what most do.
 */
const PATIENCE_MS = { page: 1000, dialog: 5000 };

/** An act by which the user sets something off. */
export interface Gesture extends Moment {
  readonly id: number;
  /** None if the page no longer has it. */
  readonly node: ComponentNode | undefined;
  readonly name: string;
  /** Whether the page took it for a repetition. */
  readonly again: boolean;
  /** Runs its listeners, or refuses it. */
  run(): void;
  /** Answers it as if it had run. */
  drop(): void;
}

/** The handlers of one component's gestures. */
interface Runs {
  readonly running: Set<Activity>;
  /** When the latest started. */
  startedAt: number;
  /** The frame with the reply to the last that ended. */
  answered: number;
}

/** A click, Enter in a field, a shortcut, or the activation of a grid's row. */
export function isGesture([op, , , name]: ClientOp, node: ComponentNode | undefined): boolean {
  if (op === Op.EVENT) return name === 'click' || name === 'enter' || name === 'press';
  return op === Op.CALL && name === 'activate' && Boolean(node?.contract.members.includes(grid.tag));
}

/** One UI's clicks and keys. */
export class Gestures {
  readonly modals: Modals;

  readonly #session: ModalsHost;
  /** By the page's copy of each component, which is what the user acts on. */
  #runs: WeakMap<object, Runs> | undefined;
  #last: { id: number; node: ComponentNode | undefined; name: string; stale: boolean } | undefined;
  /** Further gestures on one component, which wait for the outcome of the first. */
  #held: { gestures: Gesture[]; timer: NodeJS.Timeout } | undefined;

  constructor(session: ModalsHost) {
    this.#session = session;
    this.modals = new Modals(session);
  }

  /** Runs it, drops it, or has it wait. */
  take(gesture: Gesture): void {
    const first = this.#held?.gestures[0]!.node;
    if (first && isWithin(gesture.node, first)) return void this.#held!.gestures.push(gesture);
    this.flush();
    const patience = this.#patienceOf(gesture);
    if (patience <= 0) return this.#decide(gesture);
    this.#held = { gestures: [gesture], timer: setTimeout(() => this.flush(), patience).unref() };
  }

  /** Lets nothing wait any longer. Call it before any other request starts, so that the order is kept. */
  flush(): void {
    const held = this.#held;
    if (!held) return;
    this.#held = undefined;
    clearTimeout(held.timer);
    for (const gesture of held.gestures) this.#decide(gesture);
  }

  /** Follows a gesture's handler. @returns A function to call when it has been answered. */
  follow(node: ComponentNode, activity: Activity): () => void {
    const runs = this.#runsOf(node) ?? { running: new Set(), startedAt: 0, answered: 0 };
    (this.#runs ??= new WeakMap()).set(this.#session.mirror.replicas.get(node)!, runs);
    runs.running.add(activity);
    runs.startedAt = performance.now();
    return () => {
      runs.running.delete(activity);
      runs.answered = this.#session.outbox.channel.sent + 1;
    };
  }

  /** A handler has ended, or waits for the user. */
  proceed(): void {
    for (let held; (held = this.#held) && this.#patienceOf(held.gestures[0]!) <= 0;) {
      const gesture = held.gestures.shift()!;
      if (!held.gestures.length) this.flush();
      this.#decide(gesture);
    }
  }

  #runsOf(node: ComponentNode): Runs | undefined {
    const replica = this.#session.mirror.replicas.get(node);
    return replica && this.#runs?.get(replica);
  }

  /** For how many more milliseconds it may wait for the one before. */
  #patienceOf({ node, name, again }: Gesture): number {
    const runs = node && !ignoresWhileBusy(node) && !this.#isGlobal(node) && this.#runsOf(node);
    if (!runs || [...runs.running].every(({ isWaiting }) => isWaiting)) return 0;
    const place = this.modals.surround(node) ? 'dialog' : 'page';
    if (place === 'page' && name === 'click' && !again) return 0;
    return runs.startedAt + PATIENCE_MS[place] - performance.now();
  }

  #decide(gesture: Gesture): void {
    const { id, node, name } = gesture;
    const stale = this.#isEcho(gesture)
      ? this.#last!.stale
      : this.modals.overtook(node, gesture) && !this.#isGlobal(node);
    this.#last = { id, node, name, stale };
    if (stale || this.#isIgnored(gesture)) return gesture.drop();
    this.modals.beforeGesture();
    gesture.run();
  }

  /** One act may be heard twice: a click bubbles, and a shortcut fires `press` after its click. */
  #isEcho({ id, node, name }: Gesture): boolean {
    const last = this.#last;
    if (!node || !last?.node || id !== last.id + 1 || node === last.node) return false;
    if (name === 'press') return node.parent === last.node;
    return name === last.name && !last.node.contract.attribute && isWithin(last.node, node);
  }

  /** Whether it is a shortcut that would have fired with any dialog in sight, too. */
  #isGlobal(node: ComponentNode | undefined): boolean {
    return node?.parent?.component === this.#session.ui && node.state.peek('behindModal') === true;
  }

  #isIgnored({ node, seen }: Gesture): boolean {
    const runs = node && ignoresWhileBusy(node) && this.#runsOf(node);
    return !!runs && (runs.running.size > 0 || runs.answered > seen);
  }
}

function ignoresWhileBusy(node: ComponentNode): boolean {
  return node.state.peek('whileBusy') === 'ignore';
}
