import fc from 'fast-check';

/** Runs a property with a fixed seed. Set SEED to explore, and RUNS to go further. */
export function check(property, numRuns = 200) {
  return fc.assert(property, {
    seed: Number(process.env.SEED ?? 20261221),
    numRuns: Number(process.env.RUNS ?? numRuns),
  });
}

const key = fc.oneof(
  fc.constantFrom('a', 'b', '$', '$$', '$x', 'v', 'toString', ''),
  fc.string({ maxLength: 3 }),
);

/** Any value that can travel, components apart. */
export const travelling = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: 'small', maxDepth: 4 },
    fc.oneof(
      fc.constantFrom(null, undefined, true, false, NaN, Infinity, -Infinity, -0, '\ud800'),
      fc.double(),
      fc.string({ unit: 'binary', maxLength: 6 }),
      fc.bigInt(),
      fc.date({ noInvalidDate: true }),
      fc.uint8Array({ maxLength: 8 }),
    ),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(key, tie('value'), { maxKeys: 4, noNullPrototype: true }),
    fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 }).map((entries) => new Map(entries)),
    fc.array(tie('value'), { maxLength: 3 }).map((members) => new Set(members)),
  ),
})).value;

/** A small seeded generator of numbers from 0 up to `below`. */
export function seeded(seed) {
  let state = seed >>> 0;
  return (below) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

/** Picks from `{ name: [weight, value] }`. @returns The name and the value. */
export function weighted(random, table) {
  const entries = Object.entries(table);
  let left = (entries.reduce((sum, [, [weight]]) => sum + weight, 0) * random(1000)) / 1000;
  const [name, [, value]] = entries.find(([, [weight]]) => (left -= weight) < 0);
  return [name, value];
}
