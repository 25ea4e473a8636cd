import type { ComponentNode, NodeWatcher } from '../../tree/component-node.js';
import { sameValue } from '../../tree/values.js';
import { Entry, sizeOf } from './entry.js';
import { actionsOf, type Values } from './pairing.js';

/** Whoever makes a seat's components from data. */
export interface SeatOwner {
  /** Asks for the data to be read, and the seat to be filled, once more. */
  reload(): void;
  /** Whether the code that is running, or has just ended, asked for that itself. */
  isReloading(): boolean;
}

type Outcomes = PromiseLike<unknown>[];

/** Follows what the user enters in a seat's components, and passes it on to their successors. */
export class Entries {
  readonly #owner: SeatOwner;
  #entries: Entry[] = [];
  #hasActions = false;
  readonly #transfers = new Set<object>();
  #isPostponed = false;
  /** The record that the components were made from, and its properties at that time. */
  #data: unknown;
  #dataWas: Values = {};
  /** Those whose value a listener has put in that record. */
  readonly #stored = new Set<Entry>();

  constructor(owner: SeatOwner) {
    this.#owner = owner;
  }

  /** About how many characters are unsaved. */
  get size(): number {
    return this.#unsaved.reduce((sum, { value }) => sum + sizeOf(value), 0);
  }

  /** Whether listeners have heard of input that has gone no further, so that what they did must last as it does. */
  get isDrafting(): boolean {
    return this.#unsaved.some(({ isHeard, isEchoed, isActedOn }) => isHeard && !isEchoed && !isActedOn);
  }

  /** Whether a remake must wait, as it would cancel a file. If so, one is asked for when the file has arrived. */
  postpone(): boolean {
    return (this.#isPostponed = this.#transfers.size > 0);
  }

  /** @param pairs Each new component's predecessor. */
  passOn(
    nodes: ComponentNode[],
    pairs: ReadonlyMap<ComponentNode, ComponentNode>,
    { data, properties, readAt }: { data: unknown; properties: Values; readAt: number },
  ): void {
    const before = this.#entries;
    if (data === this.#data) for (const entry of this.#stored) entry.isUnsaved = false;
    this.#stored.clear();
    this.#hasActions = nodes.some((node) => actionsOf(node).length);
    this.#entries = nodes.flatMap((node) =>
      Object.keys(node.contract.editable).map((key) => {
        const old = pairs.get(node) ?? node;
        const entry = before.find((other) => other.node === old && other.key === key);
        if (entry && old !== node) this.#carry(entry, node, readAt);
        return entry ?? new Entry(node, key);
      }),
    );
    if (!this.#entries.length && !nodes.some(({ handlers }) => handlers)) return;
    this.#data = data;
    this.#dataWas = properties;
    for (const node of nodes) this.#watch(node);
    this.#resolveDoubts();
  }

  /** The components have left the page. */
  leave(): void {
    for (const entry of this.#entries) entry.isInUse = false;
  }

  get #unsaved(): Entry[] {
    return this.#entries.filter(({ isUnsaved }) => isUnsaved);
  }

  #carry(entry: Entry, node: ComponentNode, readAt: number): void {
    const { key, value, isRead } = entry;
    const given = node.state.get(key);
    if (entry.isUnsaved && node.adapter?.refusal?.(key, value)) entry.isUnsaved = false;
    const differs = entry.outlasts(given, readAt, this.#hasActions) && !sameValue(given, value);
    entry.untold = differs && !entry.isEchoed ? { previous: node.get(key) } : undefined;
    entry.node = node;
    if (!differs) return;
    node.edits.storeQuietly(key, value);
    Promise.resolve(node.adapter?.changed?.(key, false)).catch((error: unknown) => node.report(error));
    entry.isRead = isRead;
  }

  #watch(node: ComponentNode): void {
    const own = this.#entries.filter((entry) => entry.node === node);
    const entryOf = (key: string): Entry | undefined => own.find((entry) => entry.key === key);
    // The page reports only what has a listener.
    if (own.length && 'blur' in node.contract.events && !node.listenedEvents.includes('blur'))
      node.on('blur', () => {});
    node.watcher = {
      read: (key) => {
        const entry = entryOf(key);
        if (entry) entry.isRead = true;
      },
      assigned: (key) => this.#assigned(entryOf(key)!, node),
      edited: (key, heard, outcomes) => this.#edited(entryOf(key)!, heard, outcomes),
      beginTransfer: () => {
        const transfer = {};
        this.#transfers.add(transfer);
        return () => {
          if (this.#transfers.delete(transfer) && this.#isPostponed) this.#owner.reload();
        };
      },
      fire: (event, run) => {
        if (!Object.hasOwn(node.contract.events, event) || event === 'focus') return run();
        if (event !== 'blur') return this.#act(run);
        for (const entry of own) entry.isInUse = false;
        this.#resolveDoubts();
        return run();
      },
    } satisfies NodeWatcher;
  }

  #assigned(entry: Entry, node: ComponentNode): void {
    // A handler that has awaited still holds the component that was there when it began.
    if (entry.node !== node) return entry.node.state.set(entry.key, node.state.get(entry.key));
    const isCorrection = entry.listening && !entry.isActedOn;
    if (!isCorrection) entry.isUnsaved = false;
  }

  #edited(entry: Entry, heard: boolean, outcomes: Outcomes): void {
    entry.edited(heard);
    this.#stored.delete(entry);
    if (!heard) return;
    // Nothing else here could save it, so a tick that the data then lacks was turned down.
    const isFinal = entry.isChoice && !this.#hasActions;
    if (isFinal) entry.settle(Infinity);
    entry.listening++;
    after(outcomes, () => {
      if (--entry.listening) return;
      if (isFinal) entry.settle(performance.now());
      const { value } = entry;
      const isNew = ([name, now]: [string, unknown]): boolean => now === value && now !== this.#dataWas[name];
      if (Object.entries(this.#data ?? {}).some(isNew)) this.#stored.add(entry);
      this.#resolveDoubts();
    });
  }

  /** Runs the listeners of a click, or of Enter. */
  #act(run: () => Outcomes): Outcomes {
    const unsaved = this.#unsaved.map((entry) => ({ entry, edits: entry.edits }));
    const told = unsaved.flatMap(({ entry }) => tell(entry));
    for (const { entry } of unsaved) Object.assign(entry, { isInUse: false, isActedOn: true });
    const outcomes = run();
    after(outcomes, (failed) => {
      if (failed || !this.#owner.isReloading()) return;
      // The handler took the value and asked for new data, as one does to put a cell back after saving it.
      const taken = unsaved.filter(
        ({ entry, edits }) => entry.edits === edits && (entry.isRead || entry.isHeard),
      );
      for (const { entry } of taken) {
        entry.settle(performance.now());
        entry.isDoubtful = outcomes.length > 0;
      }
      this.#resolveDoubts();
    });
    return [...told, ...outcomes];
  }

  #resolveDoubts(): void {
    const due = this.#unsaved.filter(
      ({ isDoubtful, listening, isInUse, isChoice }) => isDoubtful && !listening && (isChoice || !isInUse),
    );
    for (const entry of due) entry.isDoubtful = false;
    if (due.length) this.#owner.reload();
  }
}

/** A handler may go by what its own component's `change` listener has heard, as with a `Binder`. */
function tell(entry: Entry): Outcomes {
  const { node, key, untold, isRead } = entry;
  entry.untold = undefined;
  if (!untold) return [];
  const value = node.get(key);
  entry.isRead = isRead;
  const several = Object.keys(node.contract.editable).length > 1;
  return node.fire('change', { ...(several && { key }), value, ...untold, fromUser: true });
}

/** Calls back when all have ended: at once, if there are none. Their failures are for whoever fired the event. */
function after(outcomes: Outcomes, then: (failed: boolean) => void): void {
  if (!outcomes.length) return then(false);
  void Promise.allSettled(outcomes).then((results) =>
    then(results.some(({ status }) => status === 'rejected')),
  );
}
