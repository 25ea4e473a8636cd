import { keepsText } from '../../shared/client/draft.js';
import type { LiitinError } from '../../shared/values/error.js';
import { isDeliberate } from '../base/errors.js';

/** An edit that the user made, and the component does not have. */
export interface Refusal {
  /** What a schema found wrong with it, for the user. */
  readonly issue: string | undefined;
  /** Whether the page goes on showing the text, for the user to mend. If not, it goes back to the server's value. */
  readonly kept: boolean;
  /** Whether the element that had the text may have gone since. */
  left?: boolean;
}

/** What became of the latest edit to each of one component's keys. */
export class Refusals {
  readonly byKey = new Map<string, Refusal>();

  /** Edits are refused out of turn: past the rate limit, before older ones that wait, and late by a listener. */
  readonly #latest = new Map<string, number>();

  /** Notes that the edit of this request id is stored. @returns Whether that ends a refusal. */
  accept(key: string, id: number): boolean {
    return this.#isLatest(key, id) && this.byKey.delete(key);
  }

  /** @returns Whether it counts, which it does not if a newer edit is known. */
  refuse(key: string, id: number, value: unknown, error: unknown): boolean {
    if (!this.#isLatest(key, id)) return false;
    const { code = 'handler-failed', issues }: Partial<LiitinError> = isDeliberate(error) ? error : {};
    this.byKey.set(key, { issue: issues?.[0], kept: keepsText(value, code) });
    return true;
  }

  #isLatest(key: string, id: number): boolean {
    if (id < (this.#latest.get(key) ?? 0)) return false;
    this.#latest.set(key, id);
    return true;
  }
}
