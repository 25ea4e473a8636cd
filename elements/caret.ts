/**
 * Runs `write`, and if that changes the text of the input that has focus in `root`, puts the caret
 * back where it was in the text. Browsers would move it to the end.
 */
export function keepCaret(root: DocumentOrShadowRoot | null, write: () => void): void {
  const input = root?.activeElement as HTMLInputElement | null | undefined;
  if (typeof input?.selectionStart !== 'number') return write();
  const { value: before, selectionStart, selectionEnd, selectionDirection } = input;
  write();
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
}
