const MODIFIERS = ['Control', 'Alt', 'Shift', 'Meta'];
const NAMED_KEYS = [
  ...'Enter Escape Space Tab Backspace Delete Insert Home End PageUp PageDown Plus'.split(' '),
  ...['Up', 'Down', 'Left', 'Right'].map((way) => `Arrow${way}`),
  ...Array.from({ length: 24 }, (_, index) => `F${index + 1}`),
];
const ALIASES = new Map([
  ['ctrl', 'Control'],
  ['option', 'Alt'],
  ['cmd', 'Meta'],
  ['esc', 'Escape'],
  [' ', 'Space'],
  ['+', 'Plus'],
]);

/** A key's name as `aria-keyshortcuts` spells it, if it has one. */
function nameOf(word: string): string | undefined {
  const lower = word.toLowerCase();
  if (lower === 'mod') return /Mac|iPhone|iPad/.test(navigator.platform) ? 'Meta' : 'Control';
  const named =
    ALIASES.get(lower) ?? [...MODIFIERS, ...NAMED_KEYS].find((name) => name.toLowerCase() === lower);
  return named ?? ([...word].length === 1 ? word.toUpperCase() : undefined);
}

/** Any modifiers and one key, such as `Ctrl+Shift+S`. */
export class KeyCombination {
  private constructor(
    readonly modifiers: readonly string[],
    readonly key: string,
  ) {}

  static parse(text: string): KeyCombination | undefined {
    // A plus at the end is the key.
    const names = text
      .trim()
      .split(/\+(?!$)/)
      .map((word) => nameOf(word.trim()));
    const key = names.pop();
    const modifiers = MODIFIERS.filter((name) => names.includes(name));
    if (!key || MODIFIERS.includes(key) || modifiers.length !== names.length) return undefined;
    return new KeyCombination(modifiers, key);
  }

  matches(event: KeyboardEvent): boolean {
    const { key, code, ctrlKey, altKey, shiftKey, metaKey } = event;
    // Windows reports AltGr, which types characters, as Control and Alt.
    const altGraph = ctrlKey && event.getModifierState('AltGraph');
    const held = [ctrlKey && !altGraph, altKey && !altGraph, shiftKey, metaKey];
    const byName = nameOf(key) === this.key;
    // Cyrillic layouts, Option on a Mac and Shift with a digit all type something else than the key's name.
    const disguised = code.startsWith('Digit') ? this.modifiers.length > 0 : !/^[ -~]$/.test(key);
    const byPlace = disguised && /^(?:Key|Digit)(.)$/.exec(code)?.[1] === this.key;
    // Whether "?" takes Shift depends on the layout.
    const anyShift = byName && /^(\P{L}|Plus)$/u.test(this.key) && !this.modifiers.includes('Shift');
    return (
      (byName || byPlace) &&
      MODIFIERS.every(
        (name, index) => held[index] === this.modifiers.includes(name) || (name === 'Shift' && anyShift),
      )
    );
  }

  toString(): string {
    return [...this.modifiers, this.key].join('+');
  }
}
