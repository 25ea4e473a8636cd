import { afterPress } from '../../dom/press.js';
import { showOnTop } from '../../dom/top-modal.js';

/** No event tells of every dialog. */
const TICK_MS = 100;

/**
 * Keeps a notice where the user can see it. It stays in its place for as long as that is in view, and from then on
 * floats above the page.
 *
 * @param words What the notice says.
 * @returns A function that ends this.
 */
export function keepInSight(host: HTMLElement, notice: HTMLElement, words: () => string): () => void {
  const float = (): void => {
    if (!notice.isConnected) return;
    notice.popover = 'manual';
    // What is shown last is on top.
    notice.togglePopover(false);
    notice.togglePopover(true);
  };
  const clipping = new IntersectionObserver(
    (entries) => entries.at(-1)!.intersectionRatio < 0.9 && !notice.popover && afterPress(float),
    { threshold: 0.9 },
  );
  clipping.observe(notice);

  // Behind a modal dialog a live region is silent, so this one goes into the dialog and speaks for it.
  const echo = document.createElement('div');
  const region = echo.attachShadow({ mode: 'closed' }).appendChild(document.createElement('div'));
  region.role = 'status';
  echo.style.cssText = 'clip-path: inset(50%); pointer-events: none';
  const timer = setInterval(() => {
    if (!host.checkVisibility()) return;
    const moved = showOnTop(echo);
    const isBehind = echo.parentNode !== document.body && !echo.parentNode!.contains(host);
    if (moved && isBehind) void afterPress(float);
    // A live region is announced only if it was there before its text.
    const text = isBehind && !moved ? words() : '';
    if (region.textContent !== text) region.textContent = text;
  }, TICK_MS);

  return () => {
    clipping.disconnect();
    clearInterval(timer);
    echo.remove();
  };
}
