import { keepsText } from '../../shared/client/draft.js';
import { isUnapplied } from '../../shared/client/unapplied.js';
import type { LiitinError } from '../../shared/values/error.js';
import { word } from '../page/words.js';

declare module '../page/words.js' {
  interface WordTable {
    failureUnknown: string;
  }
}

type Failures = { show(error: LiitinError, element: Element): void };

/** One promise, as those of several imports do not resolve in order. */
let loading: Promise<Failures | undefined> | undefined;
/** Stands in for the messages while their code cannot be had. The platform places and dismisses it. */
let note: HTMLElement | undefined;

/** Fetches the code of the messages. Once text is lost, a deploy or a broken link may have put that out of reach. */
export function loadFailures(): Promise<Failures | undefined> {
  return (loading ??= import('./failures/failures.js').catch(() => (loading = undefined)));
}

/** Tells the user of a failure that the page has left alone, if it is any concern of theirs. */
export async function showFailure(error: LiitinError, element: Element = document.body): Promise<void> {
  const { code, value } = error;
  if (!isUnapplied(error) && !element.matches(':state(failed)')) return;
  // A field that keeps its text says why by itself.
  if (keepsText(value, code) && element.shadowRoot?.querySelector('#error')?.checkVisibility()) return;
  const failures = await loadFailures();
  if (failures) return failures.show(error, element);

  note ??= Object.assign(document.createElement('div'), { role: 'alert', popover: 'auto' });
  const said = note.checkVisibility()
    ? note.innerText
    : word(element, 'failureUnknown', 'Something went wrong.');
  // Any other field's text may be a password.
  note.innerText = value && /^lt-text-/.test(element.localName) ? `${said}\n${value as string}` : said;
  document.body.appendChild(note).showPopover();
}
