/** Puts a failure in the user's terms. Liitin's own messages are for the developer, and are never shown. */

import { keepsText } from '../../../shared/client/draft.js';
import { isUnapplied } from '../../../shared/client/unapplied.js';
import type { LiitinError } from '../../../shared/values/error.js';
import { word, type WordTable } from '../../page/words.js';

declare module '../../page/words.js' {
  interface WordTable {
    failureRefused: string;
    failureUnauthorized: string;
    failureInvalid: string;
    failureOutcome: string;
    failureClosed: string;
    failureEdit: string;
  }
}

type Word = readonly [name: keyof WordTable, english: string];

const unknown: Word = ['failureUnknown', 'Something went wrong.'];
const busy: Word = ['failureBusy', 'Try again in a moment.'];
const closed: Word = ['failureClosed', 'That was not done, as the connection has ended. Reload the page.'];
const unloaded: Word = ['outletFailed', 'This could not be loaded.'];
const lost: Word = ['failureEdit', 'What you entered was not saved.'];

/** Each of Liitin's own codes. Any other is the application's, and so is its message. */
const words = new Map<string, Word>([
  ['cancelled', unknown],
  ['closed', closed],
  ['dependency-failed', unloaded],
  ['handler-failed', unknown],
  ['invalid-argument', ['failureInvalid', 'That was not accepted.']],
  ['lost-edit', lost],
  ['newer-format', unknown],
  ['outcome-unknown', ['failureOutcome', 'That may not have been done. Check before you try again.']],
  ['rate-limited', busy],
  ['refused', ['failureRefused', 'That was not done, as the page had changed.']],
  ['store-unavailable', busy],
  ['superseded', closed],
  ['too-large', ['failureTooLarge', 'This is too long to send.']],
  ['unauthorized', ['failureUnauthorized', 'That was not allowed. You may need to sign in.']],
  ['unavailable', unknown],
  ['undefined-element', unknown],
  ['unknown-name', unknown],
  ['unreachable', busy],
  ['version-mismatch', closed],
  ['wrong-element', unknown],
  ['wrong-type', unknown],
]);

/** Whether it is about input that neither the server nor the field has any more. */
export function isLostInput(error: LiitinError, element: Element): boolean {
  const { code, value } = error;
  if (keepsText(value, code)) return !element.checkVisibility();
  return 'value' in error && (code === 'lost-edit' || code === 'refused');
}

/** What to tell the user, in the language at `element`. */
export function explain(error: LiitinError, element: Element): string {
  const known = words.get(error.code);
  if (!known) return error.message || word(element, ...unknown);
  if (!isUnapplied(error)) return word(element, ...unloaded);
  return word(element, ...(isLostInput(error, element) ? lost : known));
}
