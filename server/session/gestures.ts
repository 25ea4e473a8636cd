/** Once means once: which of the user's clicks and keys are run, and which only repeat the one before. */

import type { Wire } from '../../shared/values/codec.js';
import type { ComponentNode } from '../tree/component-node.js';
import type { Activity } from './activity.js';
import { isWithin, Modals, type ModalsHost, type Moment } from './modals.js';

/** The events by which the user sets something off. */
export const GESTURES: readonly string[] = ['click', 'enter', 'press'];

/** How long a second click waits to learn whether the first opens or closes a dialog. */
const PATIENCE_MS = 1000;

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

/** One component's clicks. */
interface Clicks {
  readonly running: Set<Activity>;
  /** The frame with the reply to the last that ran. */
  answered: number;
}

/** A button marks a click that may be the second half of a double one. Its schema leaves the mark out. */
export function isMarked(detail: Wire | undefined): boolean {
  return (detail as { again?: unknown } | null | undefined)?.again === true;
}

/** One UI's clicks and keys. */
export class Gestures {
  readonly modals: Modals;

  readonly #session: ModalsHost;
  #clicks: WeakMap<object, Clicks> | undefined;
  #last: { id: number; node: ComponentNode | undefined; dropped: boolean } | undefined;
  /** Further clicks on one button, which wait for the outcome of the first. */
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
    if (!this.#mustWait(gesture)) return this.#decide(gesture);
    this.#held = { gestures: [gesture], timer: setTimeout(() => this.flush(), PATIENCE_MS).unref() };
  }

  /** Lets nothing wait any longer. Call it before any other request starts, so that the order is kept. */
  flush(): void {
    const held = this.#held;
    if (!held) return;
    this.#held = undefined;
    clearTimeout(held.timer);
    for (const gesture of held.gestures) this.#decide(gesture);
  }

  /** Follows a click's listeners. @returns A function to call when it has been answered. */
  follow(node: ComponentNode, activity: Activity): () => void {
    const clicks = this.#clicksOf(node) ?? { running: new Set(), answered: 0 };
    (this.#clicks ??= new WeakMap()).set(this.#session.mirror.replicas.get(node)!, clicks);
    clicks.running.add(activity);
    return () => {
      clicks.running.delete(activity);
      clicks.answered = this.#session.outbox.channel.sent + 1;
    };
  }

  /** A handler has ended, or waits for the user. */
  proceed(): void {
    for (let held; (held = this.#held) && !this.#mustWait(held.gestures[0]!);) {
      const gesture = held.gestures.shift()!;
      if (!held.gestures.length) this.flush();
      this.#decide(gesture);
    }
  }

  /** By the page's copy, which is what the user clicks. */
  #clicksOf(node: ComponentNode): Clicks | undefined {
    const replica = this.#session.mirror.replicas.get(node);
    return replica && this.#clicks?.get(replica);
  }

  #mustWait({ node, name, again }: Gesture): boolean {
    if (!node || name !== 'click' || ignoresWhileBusy(node)) return false;
    const running = this.#clicksOf(node)?.running;
    if (!running?.size || !(again || this.modals.surround(node))) return false;
    return [...running].some(({ isWaiting }) => !isWaiting);
  }

  #decide(gesture: Gesture): void {
    const { id, node } = gesture;
    const dropped = this.#isEcho(gesture) ? this.#last!.dropped : this.#isStale(gesture);
    this.#last = { id, node, dropped };
    if (dropped || this.#isIgnored(gesture)) gesture.drop();
    else gesture.run();
  }

  /** One act may be heard twice: a click bubbles, and a shortcut fires `press` after its click. */
  #isEcho({ id, node, name }: Gesture): boolean {
    const last = this.#last;
    if (!node || !last?.node || id !== last.id + 1 || node === last.node) return false;
    if (name === 'press') return node.parent === last.node;
    return !last.node.contract.attribute && isWithin(last.node, node);
  }

  #isStale(gesture: Gesture): boolean {
    const { node } = gesture;
    // Such a shortcut would have fired with the dialog in sight, too.
    const isGlobal = node?.parent?.component === this.#session.ui && node.state.peek('behindModal');
    return !isGlobal && this.modals.overtook(node, gesture);
  }

  #isIgnored({ node, name, seen }: Gesture): boolean {
    const clicks = node && name === 'click' && ignoresWhileBusy(node) && this.#clicksOf(node);
    return !!clicks && (clicks.running.size > 0 || clicks.answered > seen);
  }
}

function ignoresWhileBusy(node: ComponentNode): boolean {
  return node.state.peek('whileBusy') === 'ignore';
}
