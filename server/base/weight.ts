/** What an object or an array counts for in `limits.values`, where any other value or a key counts for one. */
export const CONTAINER_VALUES = 4;

const VALUE_BYTES = 24;
/** In state, each has a proxy and a record of what holds it. */
const CONTAINER_BYTES = 400;
const SHORT_TEXT = 256;

export interface Weight {
  /** About what it takes of the heap, and never much less. */
  bytes: number;
  values: number;
}

/** Weighs parsed JSON of any depth. It stops counting soon after `mostValues`. */
export function weigh(value: unknown, mostValues = Infinity): Weight {
  const weight = { bytes: 0, values: 0 };
  const containers: object[] = [];
  const add = (item: unknown): void => {
    const isContainer = typeof item === 'object' && item !== null;
    if (isContainer && !ArrayBuffer.isView(item)) containers.push(item);
    weight.values += isContainer ? CONTAINER_VALUES : 1;
    weight.bytes += isContainer ? CONTAINER_BYTES : VALUE_BYTES;
    if (typeof item === 'string') weight.bytes += textBytes(item);
    else if (ArrayBuffer.isView(item)) weight.bytes += item.byteLength;
  };
  add(value);
  for (let at; weight.values <= mostValues && (at = containers.pop());) {
    if (Array.isArray(at)) for (const item of at) add(item);
    else {
      for (const key in at) {
        add(key);
        add(at[key as never]);
      }
    }
  }
  return weight;
}

/** With its escapes, since it is written as JSON again on its way back to the page. */
function textBytes(text: string): number {
  // eslint-disable-next-line no-control-regex
  const mayEscape = text.length > SHORT_TEXT && /["\\\0-\x1f\ud800-\udfff]/.test(text);
  return 2 * (mayEscape ? JSON.stringify(text) : text).length;
}
