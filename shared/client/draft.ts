import type { LiitinError } from '../values/error.js';
import type { Request } from './requests.js';

/** Whether a value whose edit was refused with this code stays in its field. The server goes by this too. */
export function keepsText(value: unknown, code: string): boolean {
  return typeof value === 'string' && /^(invalid-argument|too-large|rate-limited)$/.test(code);
}

/**
 * What the user has entered in one editable key since the server last set it on purpose.
 *
 * While the server has yet to see or answer some of it, the draft is `ahead`, and the element shows
 * it in place of the server's value: that is why no echo overwrites newer input. Afterwards it stays,
 * so that the input can be sent again to a rebuilt UI.
 */
export class Draft {
  /** The user's latest value. */
  value: unknown;
  /** The value that the server had set when the user began. */
  beneath: unknown;
  /** The value that `value` was made from: the last one sent, or the server's when this run of input began. */
  base: unknown;
  /** The revision of the server's value that the user saw when this run of input began. */
  revision = 0;
  /** Whether `value` was typed, and so continues the text before it, or was chosen as a whole. */
  typed = false;
  /** What `value` waits for, if it has not been sent: the next call, or just a link and a pause in typing. */
  waitsFor: 'call' | 'link' | undefined;
  /** The edits that the server has yet to answer. */
  readonly pending = new Set<Request>();
  /** The values of the edits that a lost UI never answered, oldest first. */
  readonly abandoned: unknown[] = [];
  /** Why the server does not have `value`. The text stays in the field, for the user to mend. */
  error: LiitinError | undefined;

  constructor(beneath: unknown) {
    this.value = this.beneath = beneath;
  }

  get ahead(): boolean {
    return Boolean(this.waitsFor || this.pending.size || this.abandoned.length || this.error);
  }
}
