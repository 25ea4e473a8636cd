import { html, LitElement, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { NotificationKind, NotifyOptions } from '../../../shared/extensions/notify.js';
import { showOnTop } from '../../dom/top-modal.js';
import { followWords, word } from '../../page/words.js';
import { closeButtonStyles, renderCloseButton, renderIcon } from '../../parts/close-button.js';
import { notificationStyles } from './styles.js';

declare module '../../page/words.js' {
  interface WordTable {
    notificationDismiss: string;
  }
}

const DURATION_MS = 5000;
const TICK_MS = 100;
/** More wait for their turn. */
const MAX_SHOWN = 5;

const circle = 'M8 1.5a6.5 6.5 0 100 13 6.5 6.5 0 000-13z';
const icons: Record<NotificationKind, string> = {
  info: `${circle}M8 5v.01M8 7.5V11`,
  success: `${circle}M5.3 8.2l1.9 1.9 3.5-3.9`,
  warning: 'M8 2l6.5 11.5h-13zM8 6.5V9m0 2.3v.01',
  error: `${circle}M8 5v3.5M8 11v.01`,
};

interface Notice {
  readonly text: string;
  readonly kind: NotificationKind;
  readonly onEnd: () => void;
  /** For how many more milliseconds it is to be shown. */
  left: number;
}

/**
 * The notifications of `ui.notify`. It is in the page only while there are any.
 *
 * @csspart list - The stack.
 * @csspart notification - It is also `info`, `success`, `warning` or `error`.
 * @csspart icon - The mark of its kind.
 * @csspart text - The message.
 * @csspart close - Dismisses it.
 */
export class NotificationsElement extends LitElement {
  static readonly tag = 'lt-notifications';
  static override styles: CSSResultGroup = [closeButtonStyles, notificationStyles];

  #notices: Notice[] = [];
  #shown: Notice[] = [];
  #timer: ReturnType<typeof setInterval> | undefined;
  /** What had the focus before one of the buttons. */
  #previousFocus: HTMLElement | null = null;

  constructor() {
    super();
    followWords(this);
    this.addEventListener('focusin', (event) => (this.#previousFocus = event.relatedTarget as HTMLElement));
  }

  /** @returns A function that dismisses it. @ignore */
  show(text: string, { kind = 'info', duration }: NotifyOptions, onEnd: () => void): () => void {
    const notice = { text, kind, onEnd, left: duration ?? (kind === 'error' ? Infinity : DURATION_MS) };
    this.#notices.push(notice);
    this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
    showOnTop(this);
    return () => this.#dismiss(notice);
  }

  override render(): TemplateResult {
    const dismiss = word(this, 'notificationDismiss', 'Dismiss');
    return html`<div part="list" role="log" aria-live="polite">
      ${repeat(
        this.#shown,
        (notice) => notice,
        (notice) =>
          html`<div part="notification ${notice.kind}">
            <span part="icon">${renderIcon(icons[notice.kind])}</span>
            <span part="text" role=${notice.kind === 'error' ? 'alert' : nothing}
              ><bdi>${notice.text}</bdi></span
            >
            ${renderCloseButton(dismiss, () => this.#dismiss(notice))}
          </div>`,
      )}
    </div>`;
  }

  #tick(): void {
    // A live region is announced only if it was there before its text.
    if (showOnTop(this)) return;
    if (!document.hidden && !this.matches(':hover, :focus-within'))
      for (const notice of this.#shown) if ((notice.left -= TICK_MS) <= 0) this.#dismiss(notice);
    if (this.#shown.length === Math.min(this.#notices.length, MAX_SHOWN)) return;
    this.#shown = this.#notices.slice(0, MAX_SHOWN);
    this.requestUpdate();
  }

  #dismiss(notice: Notice): void {
    if (this.matches(':focus-within')) this.#previousFocus?.focus();
    this.#notices = this.#notices.filter((other) => other !== notice);
    this.#shown = this.#shown.filter((other) => other !== notice);
    notice.onEnd();
    this.requestUpdate();
    if (this.#notices.length) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.remove();
  }
}
