/** The messages that tell the user what was not done: which there are, and when each goes. Loaded on demand. */

import { isUnapplied } from '../../../shared/client/unapplied.js';
import type { LiitinError } from '../../../shared/values/error.js';
import { afterPress } from '../../dom/press.js';
import { page } from '../../page/page.js';
import { explain, isLostInput } from './explain.js';
import { LostInput } from './lost-input.js';
import { Notice } from './notice.js';

/** Past this many, a new message takes the place of the oldest. Input that is offered back waits its turn. */
const MAX_SHOWN = 3;
/** A message stays at least this long, though the user clicks on. */
const READING_MS = 1500;
/** No event tells of every dialog that opens, or of every move of an element. */
const TICK_MS = 100;

interface Entry {
  readonly notice: Notice;
  readonly error: LiitinError;
  readonly since: number;
  /** Whether the user has gone on to something else. */
  passed?: boolean;
}

/** Oldest first. */
let entries: Entry[] = [];
/** Ends the listeners and the timer, which are there only while there are messages. */
let watching: AbortController | undefined;

export function show(error: LiitinError, element: Element): void {
  if (isShownAlready(error, element) || isMoot(error, element)) return;
  const input = isLostInput(error, element) ? new LostInput(error, element as HTMLElement) : undefined;
  const keeps = !!input?.text || !!input?.canRestore;
  // Keys that were on their way to a field are refused one by one, and the last refusal has all the text.
  const replaced = entries.filter(
    (other) =>
      (other.notice.element === element && (keeps || !other.notice.input)) ||
      // What fails a whole page fails each of its elements.
      other.error === error ||
      !(isUnapplied(error) || isUnapplied(other.error)),
  );
  const notice = new Notice(element, explain(error, element), keeps ? input : undefined, () =>
    dismiss(entry),
  );
  const entry: Entry = { notice, error, since: performance.now() };
  entries.push(entry);
  const plain = entries.filter((other) => !other.notice.input && !replaced.includes(other));
  dismiss(...replaced, ...plain.slice(0, -MAX_SHOWN));
  watch();
  arrange();
}

/** An outlet has a slot for its failure, and <lt-connection-status> tells of a connection that ends under a component. */
function isShownAlready(error: LiitinError, element: Element): boolean {
  if (isUnapplied(error)) return false;
  return element.localName === 'lt-outlet' || page().nodes.has(element) || !element.isConnected;
}

/** That the user had closed something, such as a dialog, which has since gone is no loss. */
function isMoot(error: LiitinError, element: Element): boolean {
  return isLostInput(error, element) && error.value === false && 'open' in element && !element.isConnected;
}

function dismiss(...gone: Entry[]): void {
  entries = entries.filter((entry) => !gone.includes(entry));
  for (const { notice } of gone) notice.remove();
  if (entries.length) return;
  watching?.abort();
  watching = undefined;
}

function shown(): Entry[] {
  const waiting = entries.filter(({ notice }) => notice.input).slice(MAX_SHOWN);
  return entries.filter((entry) => !waiting.includes(entry));
}

function arrange(): void {
  dismiss(...entries.filter(({ passed, since }) => passed && performance.now() - since > READING_MS));
  const taken: DOMRect[] = [];
  for (const { notice } of shown()) taken.push(notice.update(taken));
}

function watch(): void {
  if (watching) return;
  const { signal } = (watching = new AbortController());
  const options = { capture: true, signal };
  // Its own buttons must hold still too.
  const timer = setInterval(() => afterPress(arrange), TICK_MS);
  signal.addEventListener('abort', () => clearInterval(timer));
  addEventListener('scroll', arrange, options);
  addEventListener('pointerdown', goOn, options);
  addEventListener('keydown', onKeyDown, options);
}

/** The user does something else, or tries again. Input that is offered back stays until it is dismissed. */
function goOn(event: Event): void {
  const path = event.composedPath();
  if (entries.some(({ notice }) => path.includes(notice.host))) return;
  for (const entry of entries) entry.passed = !entry.notice.input;
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.isComposing) return;
  if (event.key === 'Enter' || event.key === ' ') return goOn(event);
  if (event.key !== 'Escape') return;
  // Input that is offered back is not given up by a key that was meant for something else.
  const focused = entries.filter(({ notice }) => notice.host.matches(':focus-within'));
  const gone = focused.length ? focused : entries.filter(({ notice }) => !notice.input);
  if (!gone.length) return;
  // This Escape is spent, or it would close the dialog that the message is about.
  event.preventDefault();
  event.stopPropagation();
  dismiss(...gone);
}
