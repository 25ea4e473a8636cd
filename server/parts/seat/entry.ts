import type { ComponentNode } from '../../tree/component-node.js';
import { sameValue } from '../../tree/values.js';

/** How many of the user's values are remembered, to know them when a slow store gives them back. */
const MAX_ECHOES = 64;
const MAX_ECHO_SIZE = 1000;

/** About how many characters a value has. It is never 0. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length + 1;
  return (
    JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? `${part}` : part))?.length ?? 1
  );
}

/** What the user has entered in one editable key, from one remake of its component to the next. */
export class Entry {
  /** Whether it has a value from the user that the data does not give. */
  isUnsaved = false;
  /** From an edit until focus leaves, or the user acts on it. */
  isInUse = false;
  /** Whether the user has pressed something in the same seat since the edit. */
  isActedOn = false;
  /** Whether the application has read it since the edit. */
  isRead = false;
  /** Whether its `change` has a listener. */
  isHeard = false;
  /** Whether the data has given back any of the user's values: the application saves as they type. */
  isEchoed = false;
  /** Whether the data has a value that does not show, and would if it were read again at the right time. */
  isDoubtful = false;
  /** Counts the user's edits. */
  edits = 0;
  /** How many edits have listeners that still run. */
  listening = 0;
  /** The value that the listeners of the present component know, if they have not heard of the user's. */
  untold: { previous: unknown } | undefined;

  /** The value that the data last gave. */
  #base: unknown;
  #own: unknown[] = [];
  /** When the application had finished with it. Data that is read later has the last word. */
  #settledAt: number | undefined;

  constructor(
    public node: ComponentNode,
    readonly key: string,
  ) {
    this.#base = this.value;
  }

  get value(): unknown {
    return this.node.state.get(this.key);
  }

  /** Whether it is made in one gesture, as a tick or a choice from a list is. */
  get isChoice(): boolean {
    return typeof this.value === 'boolean' || 'items' in this.node.contract.state;
  }

  edited(heard: boolean): void {
    const { value } = this;
    if (!this.isUnsaved) this.#own = [];
    if (sizeOf(value) <= MAX_ECHO_SIZE) this.#own.push(value);
    if (this.#own.length > MAX_ECHOES) this.#own.shift();
    this.edits++;
    this.isHeard = heard;
    this.isUnsaved = this.isInUse = true;
    this.isActedOn = this.isRead = this.isDoubtful = false;
    this.untold = this.#settledAt = undefined;
  }

  /** @param at `Infinity` while the application is still at work. */
  settle(at: number): void {
    this.#settledAt = at;
  }

  /**
   * Weighs the user's value against the one that the data gives now.
   *
   * @param readAt When the reading of that data began.
   * @param awaitsAction Whether the seat has something to press, which may be what saves the value.
   * @returns Whether the user's stays.
   */
  outlasts(given: unknown, readAt: number, awaitsAction: boolean): boolean {
    this.isDoubtful = false;
    this.isUnsaved &&= this.#outlasts(given, readAt, awaitsAction);
    if (!this.isUnsaved) this.#base = given;
    return this.isUnsaved;
  }

  #outlasts(given: unknown, readAt: number, awaitsAction: boolean): boolean {
    const isShown = sameValue(given, this.value);
    if (this.#settledAt !== undefined) {
      this.isDoubtful = !isShown && readAt < this.#settledAt;
      return readAt < this.#settledAt;
    }
    const echo = sameValue(given, this.#base) ? -1 : this.#own.findIndex((own) => sameValue(own, given));
    if (echo >= 0) {
      this.#own.splice(0, echo);
      this.#base = given;
      this.isEchoed = true;
    }
    // After "a", "ab", "a", the store may have "ab" still to give.
    if (isShown) return this.isInUse && this.#own.length > 1;
    if (sameValue(given, this.#base)) return true;
    // Another value is the application's answer, if it has had the user's. It waits until they have finished.
    const isAnswer = this.isRead || (this.isHeard && (this.isEchoed || this.isActedOn || !awaitsAction));
    this.isDoubtful = isAnswer && this.isInUse;
    return this.isInUse || !isAnswer;
  }
}
