import { Decoder, Encoder } from 'socket.io-parser';
import { CONTAINER_VALUES } from '../base/weight.js';
import { TOO_MANY } from '../session/screening.js';

/** An argument lies in an operation, in a message, in an event or a hello. */
const ARGUMENT_DEPTH = 4;
/** A page packs its requests by bytes, so a message may have several that are each within the limit. */
const ARGUMENTS_A_MESSAGE = 4;

/** Socket.IO's own parser, which is given no more values to build than `limits.values` allows. */
export function pruningParser(mostValues: number): { Encoder: typeof Encoder; Decoder: typeof Decoder } {
  return {
    Encoder,
    Decoder: class extends Decoder {
      override add(packet: unknown): void {
        super.add(typeof packet === 'string' ? prune(packet, mostValues) : packet);
      }
    },
  };
}

/**
 * Counts the values in a packet's text, and puts `TOO_MANY` in place of each argument that has too many. Its
 * request is then refused in its turn, like any other. Throws if the rest alone is too much.
 */
export function prune(text: string, mostValues: number): string {
  // "[]" is the densest there is.
  if ((text.length * CONTAINER_VALUES) / 2 <= mostValues) return text;
  const most = Math.max(mostValues * ARGUMENTS_A_MESSAGE, 100_000);
  let pruned = '';
  let [depth, total, copied, start, before] = [0, 0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = endOfString(text, at);
    else if (char === ',' || char === ':') total++;
    else if (char === '[' || char === '{') {
      if (++depth === ARGUMENT_DEPTH) [start, before] = [at, total];
      total += CONTAINER_VALUES - 1;
    } else if ((char === ']' || char === '}') && depth-- === ARGUMENT_DEPTH) {
      if (total - before <= mostValues && (total <= most / 2 + mostValues || total - before < 100)) continue;
      pruned += text.slice(copied, start) + JSON.stringify(TOO_MANY);
      [copied, total] = [at + 1, before + CONTAINER_VALUES];
    }
  }
  if (total > most) throw new RangeError('A message has too many values.');
  return pruned + text.slice(copied);
}

function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let escapes = 0;
    while (text[at - escapes - 1] === '\\') escapes++;
    if (escapes % 2 === 0) return at;
  }
  return text.length;
}
