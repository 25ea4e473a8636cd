import { watchConnection } from '../../connection/watch-connection.js';
import { focusedElement } from '../../dom/caret.js';
import { isBehindModal } from '../../dom/top-modal.js';
import { focusBeside, isOperable, placeOf, tryFocus, type Place } from './place.js';

/** No event tells that the focused control was disabled, hidden or removed. */
const CHECK_MS = 150;

/**
 * Keeps the focus from falling to `<body>`: while a dialog is open, and then for as long as the user leaves it on
 * what it returned to, which the dialog's handler may yet remove.
 */
export class FocusKeeper {
  /** The top dialog. */
  #modal: HTMLDialogElement | undefined;
  /** Where the user last had the focus. */
  #place: Place = [];
  /** What has the focus until the control at that place can have it again. */
  #standIn: Element | null | undefined;
  /** Whether Tab was the last key. At either end of a dialog, it takes the focus to the browser's own controls. */
  #tabbed = false;
  #stop: (() => void) | undefined;

  /** For an opener that goes in the very message that opens its dialog. */
  #latest: Place = [];

  /** Starts to note where the focus has been. */
  listen(): void {
    addEventListener('focusin', this.#note, true);
    addEventListener('pointerdown', this.#note, true);
  }

  /** Where the focus is, or ought to be. */
  get place(): Place {
    const focused = focusedElement();
    const isLost = !focused || focused === document.body || focused === this.#standIn;
    if (!isLost) return placeOf(focused);
    return this.#stop ? this.#place : this.#latest;
  }

  /** Keeps the focus in a dialog, or with none on the page. It goes to the first of `places` that can take it. */
  keep(modal: HTMLDialogElement | undefined, places: readonly Place[]): void {
    this.#modal = modal;
    this.#standIn = undefined;
    this.#tabbed = false;
    const found = places.find(([step]) => tryFocus(step?.element, { preventScroll: true }));
    this.#place = found ?? places.find((place) => isLeftWithinReach(place)) ?? [];
    if (!found && this.#place.length) this.#findStandIn();
    this.#stop ??= this.#watch();
    this.#check();
  }

  readonly #note = ({ type }: Event): void => {
    this.#latest = type === 'focusin' ? placeOf(focusedElement()) : [];
  };

  #watch(): () => void {
    const abort = new AbortController();
    const options = { capture: true, signal: abort.signal };
    const check = (): void => this.#check();
    const timer = setInterval(check, CHECK_MS);
    // A task later, as a field sends its text while the focus is between it and the next.
    const unwatch = watchConnection(() => void setTimeout(check));
    addEventListener('focusin', () => queueMicrotask(check), options);
    addEventListener('keydown', (event) => this.#onKeyDown(event), options);
    addEventListener('pointerdown', () => this.#yield(), options);
    return () => {
      abort.abort();
      clearInterval(timer);
      unwatch();
      this.#stop = this.#standIn = undefined;
      this.#place = [];
    };
  }

  #check(): void {
    if (!this.#stop) return;
    const modal = this.#modal;
    // It is about to be shown again, or one of the page's own is above it.
    if (modal && (!modal.matches(':modal') || isBehindModal(modal))) return;
    const focused = focusedElement();
    const wanted = this.#place[0]?.element;
    const isOutside = !focused || focused === document.body;
    if (isOutside && this.#tabbed) return;
    this.#tabbed = false;
    const isLost = isOutside || !isOperable(focused);
    if (!modal && (!wanted || (!isLost && focused !== wanted && focused !== this.#standIn)))
      return this.#stop();
    if (!isLost && focused !== this.#standIn) {
      this.#place = placeOf(focused);
      this.#standIn = undefined;
    } else if (!document.hasFocus() && window !== top) {
      // The user is in another frame, from which `focus()` would take them.
    } else if (tryFocus(wanted, { preventScroll: true })) this.#standIn = undefined;
    else if (isLost) this.#findStandIn();
  }

  /** In a dialog it is the dialog itself, where keys that were meant for the lost control do no harm. */
  #findStandIn(): void {
    const place = this.#place;
    if (this.#modal) this.#modal.focus({ preventScroll: true });
    else if (!focusBeside(place, 'after') && !focusBeside(place, 'before')) return;
    this.#standIn = focusedElement();
  }

  #onKeyDown(event: KeyboardEvent): void {
    this.#check();
    if (this.#modal && event.key === 'Tab') this.#tabbed = true;
    if (!this.#standIn) return;
    if (!this.#modal) return void (event.repeat || this.#yield());
    // From where the user was, and not from the dialog's start.
    if (event.key === 'Tab' && focusBeside(this.#place, event.shiftKey ? 'before' : 'after'))
      event.preventDefault();
  }

  /** The user has moved on. */
  #yield(): void {
    if (!this.#modal) return this.#stop?.();
    if (this.#standIn) this.#place = [];
  }
}

/** Whether something around a place is still there for the user. */
function isLeftWithinReach(place: Place): boolean {
  const step = place.find(({ element }) => element.isConnected);
  const inClosedDialog = place.some(({ element }) => {
    const dialog =
      element.localName === 'dialog' ? element : element.shadowRoot?.querySelector('dialog[part=dialog]');
    return dialog && !dialog.matches(':modal');
  });
  return place.length > 0 && !inClosedDialog && !(step && isBehindModal(step.element));
}
