/** Finds the time of day that often comes with a date. No zone moves the date: it is the one that is written. */

const HOUR = String.raw`(?:[01]?\d|2[0-4])`;
const CLOCK = new RegExp(
  [
    // 10:30:00.000, and the T of 2026-12-31T10:30
    String.raw`(?:(?<=\d)t)?(?<![\d:])${HOUR}(?:\.\d\d)?:\d\d(?::\d\d(?:[.,]\d+)?)?(?!\d)`,
    // 20261231T103000
    String.raw`(?<=\d)t(?:\d\d){1,3}(?:[.,]\d+)?(?!\d)`,
    // 10 pm, 10 h 30, 10時30分00秒
    String.raw`(?<![\d./-])${HOUR}(?:\.\d\d)? ?(?:(?:[ap]\.? ?m|h|uhr)(?!\p{L})|[時时点點시]|นาฬิกา|ໂມງ)(?: ?\d\d?(?: ?[\p{L}\p{M}]+ ?\d\d?)?(?![\d./-]))?`,
  ].join('|'),
  'u',
);
/** 10.30, as in Finnish and Danish. It can be told from a date only by coming after one. */
const DOTTED = new RegExp(String.raw`(?<=\d.* )${HOUR}\.[0-5]\d(?:\.[0-5]\d)?(?!\.?\d)`);

/** The text before and after the first time of day, if it has one. */
export function splitAtClock(folded: string): [before: string, after: string] | undefined {
  const text = folded.replace(/(gmt|utc) ?[+-]\d\d?([:.]?\d\d)?/g, ' ');
  const clock = CLOCK.exec(text) ?? DOTTED.exec(text);
  if (!clock) return undefined;
  const after = text
    .slice(clock.index + clock[0].length)
    // An offset, and the end of a span of time.
    .replace(/^ ?([ap]\.? ?m\.? ?)?[+-]\d\d(:?\d\d)?(?![\d.:/-])/, '')
    .replace(new RegExp(CLOCK, 'gu'), ' ');
  return [text.slice(0, clock.index), after];
}

/** Whether what follows a time of day has more numbers than its zone, "(2 days ago)" or an address would. */
export function hasMoreNumbers(after: string): boolean {
  return /\d/.test(
    after.replace(
      /\(.*?\)|\[.*?]|\S+@\S+|(?<!\d)[+-]\d\d?([:.]?\d\d)?(?![\d./-])|\d\d?(:\d\d)?[+-](?!\d)/g,
      '',
    ),
  );
}
