import { keepsText } from '../../shared/client/draft.js';
import type { AnyContract } from '../../shared/contract/contract.js';
import { LiitinError } from '../../shared/values/error.js';
import { excerpt, isDeliberate, UsageError } from '../base/errors.js';
import { isPromiseLike } from '../base/validation.js';
import type { Adapter } from './adapter.js';
import { attempt, onFailure, type Outcomes } from './listeners.js';
import type { State } from './state.js';
import { sameValue } from './values.js';

const MAX_CHAINED_CHANGES = 100;

/** The event for a change in the refused edits of a component or its descendants. */
export const REFUSALS = '#refusals';

/** An edit that the user made, and the component does not have. Only the page keeps its value. */
export interface Refusal {
  /** What a schema found wrong with it, for the user. */
  readonly issue: string | undefined;
  /** Whether the page goes on showing the text, for the user to mend. If not, it goes back to the server's value. */
  readonly kept: boolean;
  /** Whether the element that had the text may have gone since. */
  left?: boolean;
}

/** As much of a component as its edits need. */
export interface Edited {
  readonly subject: string;
  readonly contract: AnyContract;
  readonly state: State;
  readonly parent: Edited | undefined;
  readonly adapter: Adapter | undefined;
  readonly watcher: { edited(key: string, heard: boolean, outcomes: Outcomes): void } | undefined;
  hears(event: string): boolean;
  fire(event: string, detail?: unknown): Outcomes;
  /** Reports those that fail. */
  watch(outcomes: Outcomes): void;
  /** Has the page show the server's value, in place of whatever the user has entered. */
  reassert(key: string): void;
}

/** What happens to one component's editable keys: the user's edits, stored or refused, and the `change` event. */
export class Edits {
  /** The key that the user's value is being stored in. */
  storing: string | undefined;
  /** By key, if the latest edit of it was refused. */
  refusals: Map<string, Refusal> | undefined;

  readonly #node: Edited;
  /** Request ids. Edits are refused out of turn: past the rate limit, before older ones that wait, and late by a listener. */
  #latest: Record<string, number> | undefined;
  /** `change` events that wait for the one being fired, so that every listener sees them in order. */
  #queue: object[] | undefined;

  constructor(node: Edited) {
    this.#node = node;
  }

  /**
   * Stores the user's edit and fires `change`.
   *
   * @param id Of its request.
   */
  store(key: string, value: unknown, id: number): Outcomes {
    const node = this.#node;
    const { state, adapter } = node;
    const previous = state.get(key);
    const objection = adapter?.refusal?.(key, value);
    if (isPromiseLike(objection)) {
      node.watch([objection]);
      throw new UsageError(`${node.subject}: an adapter's refusal must not be async. Check in a listener.`);
    }
    if (objection) throw new LiitinError('refused', `${node.subject} ${key}: not stored, as ${objection}.`);
    this.storeQuietly(key, value);
    const mended = this.#isLatest(key, id) && this.refusals?.delete(key);
    const outcomes = this.fireChange(key, previous, true);
    if (mended) this.#announceRefusals();
    // A listener refuses an edit by putting the old value back and throwing.
    const isUndone = (): boolean => !sameValue(value, previous) && sameValue(state.get(key), previous);
    for (const outcome of outcomes)
      onFailure(outcome, (error) => isUndone() && this.refuse(key, value, id, error));
    const adapted = attempt(() => adapter?.changed?.(key, true));
    node.watcher?.edited(key, node.hears('change'), outcomes);
    return adapted ? [...outcomes, adapted] : outcomes;
  }

  /** Stores the user's value, and tells only the page. */
  storeQuietly(key: string, value: unknown): void {
    this.storing = key;
    try {
      this.#node.state.set(key, value);
    } finally {
      this.storing = undefined;
    }
  }

  /** Notes that the user's edit is not stored, unless a newer one is known. */
  refuse(key: string, value: unknown, id: number, error: unknown): void {
    if (!this.#isLatest(key, id)) return;
    const { code = 'handler-failed', issues: [issue] = [] } = isDeliberate(error) ? error : {};
    (this.refusals ??= new Map()).set(key, {
      issue: typeof issue === 'string' ? excerpt(issue) : undefined,
      kept: keepsText(value, code),
    });
    this.#announceRefusals();
  }

  /** Forgets a refused edit, and has the page show the server's value in place of any text that it kept. */
  dismiss(key: string): void {
    const refusal = this.refusals?.get(key);
    if (!refusal) return;
    this.refusals!.delete(key);
    if (refusal.kept) this.#node.reassert(key);
    this.#announceRefusals();
  }

  /** The component has been detached. */
  leave(): void {
    for (const refusal of this.refusals?.values() ?? []) refusal.left = true;
  }

  /** Fires `change`, if the key has another value than `before` as the application sees it. */
  fireChange(key: string, before: unknown, fromUser: boolean): Outcomes {
    const node = this.#node;
    const { adapter } = node;
    const stored = node.state.get(key);
    if (!node.hears('change') || sameValue(before, stored)) return [];
    const [value, previous] = [stored, before].map((each) =>
      adapter?.read ? adapter.read(key, each) : each,
    );
    if (adapter && value === previous) return [];
    const several = Object.keys(node.contract.editable).length > 1;
    const event = { ...(several && { key }), value, previous, fromUser };
    if (this.#queue) {
      if (this.#queue.push(event) < MAX_CHAINED_CHANGES) return [];
      this.#queue.length = 0;
      throw new UsageError(
        `${node.subject} ${key}: "change" listeners keep changing it. Let them settle on a value.`,
      );
    }
    const outcomes: Outcomes = [];
    for (const next of (this.#queue = [event])) outcomes.push(...node.fire('change', next));
    this.#queue = undefined;
    return outcomes;
  }

  #isLatest(key: string, id: number): boolean {
    const latest = (this.#latest ??= {});
    if (id < latest[key]!) return false;
    latest[key] = id;
    return true;
  }

  /** Tells the component, and what it is a part of. */
  #announceRefusals(): void {
    for (let node: Edited | undefined = this.#node; node; node = node.parent) node.watch(node.fire(REFUSALS));
  }
}
