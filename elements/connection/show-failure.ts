import { isUnapplied } from '../../shared/client/unapplied.js';
import type { LiitinError } from '../../shared/values/error.js';
import { word } from '../page/words.js';

declare module '../page/words.js' {
  interface WordTable {
    failureUnknown: string;
  }
}

/** One promise, as those of several imports do not resolve in order. */
let loading: Promise<{ show(error: LiitinError, element: Element): void }> | undefined;

/** Tells the user of a failure that the page has left alone, if it is any concern of theirs. */
export function showFailure(error: LiitinError, element: Element = document.body): void {
  if (!isUnapplied(error) && !element.matches(':state(failed)')) return;
  (loading ??= import('./failures/failures.js')).then(
    ({ show }) => show(error, element),
    () => {
      // The server is out of reach, or a deploy has taken the file away. The platform shows and dismisses this one.
      const note = document.createElement('p');
      note.role = 'alert';
      note.popover = 'auto';
      note.append(word(element, 'failureUnknown', 'Something went wrong.'));
      note.ontoggle = ({ newState }) => newState === 'open' || note.remove();
      document.body.appendChild(note).showPopover();
    },
  );
}
