import { LiitinError } from '../../../shared/values/error.js';
import type { Steps } from './slices.js';

/** Of the different words that the grid itself looks for, and of their characters in all. */
const MAX_WORDS = 100;
const MAX_CHARACTERS = 1000;

const PLAIN = /^[ -~]*$/;
/** Putting a run of marks in order takes more than linear time, and no script has this many on a letter. */
const MARKS = /([\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]+/gu;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\u0640]/gu;
const DIGIT = /\p{Nd}/u;
const OTHER_DIGITS = /(?![0-9])\p{Nd}/gu;

/** Gives the same text for spellings that a reader takes for the same. An accent still counts. */
export function fold(text: string): string {
  if (PLAIN.test(text)) return text.toLowerCase();
  return (
    text
      .replace(INVISIBLE, '')
      .replace(MARKS, '$1')
      .replace(/[‘’‚‛ʼ´′]/g, "'")
      .replace(/[“”„‟″]/g, '"')
      .normalize('NFKD')
      // There and back, which joins ß with ss, and ı with i.
      .toLowerCase()
      .toUpperCase()
      .toLowerCase()
      .replaceAll('ς', 'σ')
      .replaceAll('i\u0307', 'i')
      .replace(/[\u2010-\u2015\u2212]/g, '-')
      .replaceAll('\u2044', '/')
      .replaceAll('\u066b', '.')
      .replaceAll('\u066c', ',')
      .replace(OTHER_DIGITS, digitOf)
      .normalize('NFC')
  );
}

/** Unicode keeps each script's digits in a run from zero. */
function digitOf(digit: string): string {
  const code = digit.codePointAt(0)!;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/** The different words of a filter, folded. */
export function* wordsOf(filter: string): Steps<string[]> {
  const words = new Set<string>();
  let characters = 0;
  for (const [word] of filter.matchAll(/\S+/g)) {
    if (!words.has(word)) characters += word.length;
    words.add(word);
    if (words.size > MAX_WORDS || characters > MAX_CHARACTERS) {
      // The grid shows it in place of its rows.
      const message = `The filter is too long. It can have at most ${MAX_WORDS} different words, of ${MAX_CHARACTERS} characters in all.`;
      throw new LiitinError('too-large', message);
    }
    yield;
  }
  return [...new Set([...words].flatMap((word) => fold(word).split(/\s+/)))];
}
