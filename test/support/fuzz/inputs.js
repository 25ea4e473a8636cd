// Input that is nearly right gets further into a decoder than noise does.
import fc from 'fast-check';
import { encode } from '../../../dist/shared/values/codec.js';
import { travelling } from '../random.js';

const KINDS = ['undefined', 'Number', 'BigInt', 'Date', 'Bytes', 'Map', 'Set', 'Component', 'string', '', 7];

/** Keys that mean something to the codec, to an array or to a prototype. */
export const oddKey = fc.constantFrom(
  ...['a', 'v', '$', '$$', '$a', '', 'length', 'then', 'toJSON', 'toString', '0', '1000', '4294967294'],
  ...['__proto__', '$__proto__', 'constructor', '$constructor', 'prototype'],
);

export const oddNumber = fc.oneof(
  { weight: 4, arbitrary: fc.nat(6) },
  fc.constantFrom(-1, 0.5, 1000, 2 ** 31, 2 ** 32 - 2, Number.MAX_SAFE_INTEGER, 1e300),
);

const scalar = fc.oneof(
  fc.constantFrom(null, true, '', '12', '-0', '0x1f', '1e999', 'AA==', 'A===', '2026-02-30', '\ud800'),
  oddNumber,
  fc.string({ unit: 'binary', maxLength: 5 }),
);

/** JSON that is a value on the wire, or looks like one. */
export const wire = fc.letrec((tie) => ({
  wire: fc.oneof(
    { maxDepth: 4 },
    scalar,
    travelling.map((value) => encode(value, 'value')),
    fc.array(tie('wire'), { maxLength: 3 }),
    fc.record(
      { $: fc.constantFrom(...KINDS), v: tie('wire') },
      { requiredKeys: ['$'], noNullPrototype: true },
    ),
    fc.array(fc.tuple(oddKey, tie('wire')), { maxLength: 3 }).map(Object.fromEntries),
  ),
})).wire;

/** The JSON of `values`, often with a piece cut out or put in. */
export function damagedJson(values) {
  const piece = fc.constantFrom('', '"', '[', ']', '{', '}', ',', ':', '\\', '$', '0', '-', 'null');
  return fc.oneof(
    values.map((value) => JSON.stringify(value)),
    fc.tuple(values, fc.nat(), fc.nat(3), piece).map(([value, place, cut, put]) => {
      const text = JSON.stringify(value);
      const at = place % text.length;
      return text.slice(0, at) + put + text.slice(at + cut);
    }),
  );
}

/** JSON that nests up to 20,000 deep. */
export const deepJson = fc
  .tuple(
    fc.constantFrom(['[', ']'], ['{"a":', '}'], ['{"$":"Set","v":[', ']}'], ['{"$":"Map","v":[[0,', ']]}']),
    fc.oneof(fc.nat(4000), fc.nat(20_000)),
  )
  .map(([[open, close], depth]) => `${open.repeat(depth)}0${close.repeat(depth)}`);

/** The JSON of a list of one kind of item, `bytes` long. Each kind is cheap to write and may be dear to read. */
export function bulkJson(bytes) {
  const item = fc.oneof(
    wire.map((value) => () => value),
    fc.nat(6000).map((index) => () => ({ [index]: 0, $$: 0 })),
    fc.nat(1500).map((step) => () => ({ [step]: 0, [2 * step]: 0, [3 * step]: 0, $$: 0 })),
    fc.constant((n) => ({ [`key ${n}`]: 0, $$: 0 })),
    fc.constantFrom(0n, 32n, 64n, 128n).map((shift) => (n) => ({ $: 'BigInt', v: `${BigInt(n) << shift}` })),
    fc.constantFrom(4096, bytes).map((digits) => () => ({ $: 'BigInt', v: '9'.repeat(digits) })),
    fc.constantFrom(4, bytes).map((length) => () => ({ $: 'Bytes', v: 'A'.repeat(length) })),
  );
  const wrap = fc.constantFrom(
    (items) => items,
    (items) => ({ $: 'Set', v: items }),
    (items) => ({ $: 'Map', v: items.map((key) => [key, 0]) }),
  );
  return fc.tuple(item, wrap).map(([make, wrapped]) => {
    const length = Math.ceil(bytes / (JSON.stringify(make(1000)).length + 1));
    return JSON.stringify(wrapped(Array.from({ length }, (_, n) => make(n))));
  });
}
