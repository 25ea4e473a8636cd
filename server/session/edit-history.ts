import { commonEnds } from '../tree/values.js';

/** What the UI was doing when the server set an editable key. */
export type Circumstance = 'in-handler' | 'handler-pending' | 'none';

/**
 * The server's half of "typing wins", for one editable key.
 *
 * A value set by the key's own `change` listeners is a *correction*, which newer input replaces. Any
 * other starts a *revision*. Keys typed before the user saw a revision arrive as part of the old text;
 * if that revision answered the user's own action, or cleared the field, they move onto the new text.
 * So "hello", Enter, "world" leaves "world" in a chat box, however slow the link.
 */
export class EditHistory {
  revision = 0;
  /** Whether the browser has yet to hear of `revision`. */
  revised = false;
  /** The id of the last edit that was taken up. */
  lastEdit = 0;
  /** Whether the `change` listeners of an edit are on the stack. */
  notifying = false;
  /** How many edits have listeners that still run. */
  listening = 0;

  #lastValue: unknown;
  #editedSinceRevision = true;
  /** The text that a revision set, and the texts that the user may have had in the field then. */
  #overtaken: { text: string; bases: string[] } | undefined;

  serverSet(value: unknown, previous: unknown, circumstance: Circumstance): void {
    const decisive = circumstance === 'in-handler' || value === '';
    if (this.notifying || (this.listening && !decisive)) return;
    this.revision++;
    this.revised = true;
    const earlier = this.#editedSinceRevision
      ? [this.#lastValue]
      : (this.#overtaken?.bases.slice(0, 3) ?? []);
    const bases = [...earlier, previous].filter((base) => typeof base === 'string');
    // A timer may be echoing old input, and typing moved onto that would lose what lies between.
    const carries = typeof value === 'string' && (decisive || circumstance === 'handler-pending');
    this.#overtaken = carries ? { text: value, bases } : undefined;
    this.#editedSinceRevision = false;
  }

  /**
   * Returns the value that an edit means.
   *
   * @param typedOver The revision that the user saw, if the value was typed.
   */
  edit(id: number, value: unknown, typedOver: number | undefined): unknown {
    this.lastEdit = id;
    this.#lastValue = value;
    this.#editedSinceRevision = true;
    if (typedOver === undefined || typedOver >= this.revision) this.#overtaken = undefined;
    if (!this.#overtaken || typeof value !== 'string') return value;
    const { text, bases } = this.#overtaken;
    const [typed] = bases.flatMap((base) => typedInto(base, value) ?? []).sort((a, b) => a.length - b.length);
    return typed === undefined ? value : text + typed;
  }
}

/** What was inserted into `base` to make `text`, or nothing if all of it was replaced. */
function typedInto(base: string, text: string): string | undefined {
  const characters = [...text];
  const [start, end] = commonEnds([...base], characters);
  return base && text && !start && !end
    ? undefined
    : characters.slice(start, characters.length - end).join('');
}
