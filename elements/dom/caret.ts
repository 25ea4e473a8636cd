/** What has focus in `host`'s shadow trees, or else `host`. */
function focusedWithin(host: Element): Element {
  const inner = host.shadowRoot?.activeElement;
  return inner ? focusedWithin(inner) : host;
}

/** What has the focus, through open shadow roots. */
export function focusedElement(): HTMLElement | null {
  return (document.activeElement && focusedWithin(document.activeElement)) as HTMLElement | null;
}

/**
 * Notes where the caret is in the input that has focus inside `host`, or is `host`. If its text has
 * changed when the returned function is called, that puts the caret back where it was in the text.
 * Browsers would move it to the end.
 */
export function holdCaret(host: Element): (() => void) | undefined {
  const input = focusedWithin(host) as HTMLInputElement;
  if (typeof input.selectionStart !== 'number' || !input.matches(':focus')) return undefined;
  const { selectionStart, selectionEnd, selectionDirection } = input;
  let before = input.value;
  return () => {
    const after = input.value;
    if (after === before) return;
    // A correction is most often to what was just typed, so the distance from the end is what holds.
    const map = (position: number): number =>
      position < before.length &&
      after.startsWith(before.slice(0, position)) &&
      !after.endsWith(before.slice(position))
        ? position
        : Math.max(0, after.length - before.length + position);
    input.setSelectionRange(map(selectionStart), map(selectionEnd!), selectionDirection!);
    before = after;
  };
}

/** Runs `write` with the caret held in `root`'s focused input. */
export function keepCaret(root: ShadowRoot | null, write: () => void): void {
  const restore = root && holdCaret(root.host);
  write();
  restore?.();
}
