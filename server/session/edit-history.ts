import { LiitinError } from '../../shared/values/error.js';
import type { Typing } from '../../shared/wire/protocol.js';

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

  /** The text that the revision set, and what has been typed since by a user who has not seen it. */
  #overtaken: { text: string; typed: string } | undefined;

  /** About what it keeps of the page's text. */
  get bytes(): number {
    return 2 * (this.#overtaken?.typed.length ?? 0);
  }

  serverSet(value: unknown, circumstance: Circumstance): void {
    const decisive = circumstance === 'in-handler' || value === '';
    if (this.notifying || (this.listening && !decisive)) return;
    this.revision++;
    this.revised = true;
    // A timer may be echoing old input, and typing moved onto that would lose what lies between.
    const carries = typeof value === 'string' && (decisive || circumstance === 'handler-pending');
    this.#overtaken = carries ? { text: value, typed: '' } : undefined;
  }

  /**
   * Returns the value that an edit means.
   *
   * @param messageBytes Keys that are moved may add up to no more than the page could have sent at once.
   */
  edit(id: number, value: unknown, typing: Typing | undefined, messageBytes: number): unknown {
    this.lastEdit = id;
    const overtaken = this.#overtaken;
    if (overtaken && typing && typeof value === 'string') {
      const [revision, start, end, erased] = typing;
      const replacedAll = erased > 0 && !start && !end && value !== '';
      if (revision < this.revision && !replacedAll) {
        const kept = overtaken.typed.slice(0, Math.max(0, overtaken.typed.length - erased));
        const typed =
          wholeCharacters(kept, 0, kept.length) + wholeCharacters(value, start, value.length - end);
        if (typed.length > messageBytes) {
          this.#overtaken = undefined;
          const message = `What was typed over an older value does not fit in limits.messageBytes, ${messageBytes}. Send less, or raise the limit.`;
          throw new LiitinError('too-large', message, { issues: ['This is too long to send.'] });
        }
        // A copy, as a slice would keep the whole edit alive.
        overtaken.typed = structuredClone(typed);
        return overtaken.text + overtaken.typed;
      }
    }
    this.#overtaken = undefined;
    return value;
  }
}

/** A slice whose ends are moved back if they would split a surrogate pair. */
function wholeCharacters(text: string, start: number, end: number): string {
  const align = (at: number): number => (/[\ud800-\udbff]/.test(text[at - 1] ?? '') ? at - 1 : at);
  return text.slice(align(start), align(end));
}
