import { componentContract } from 'liitin/shared';
import * as v from 'valibot';

const numbered = { input: v.number(), output: v.number() };

/** Each side calls the other with 0, 1, 2 and so on, and gets the number back. */
export const exchange = componentContract({
  tag: 'soak-exchange',
  state: { taken: 0 },
  serverRpc: {
    take: numbered,
    /** Has the server make this many calls. Answers with how many of them went wrong. */
    give: numbered,
    audit: { input: v.number(), output: v.record(v.string(), v.number()) },
  },
  clientRpc: { take: numbered },
});

/** Notes the numbers that arrive at one end. */
export class Ledger {
  #seen = new Set();
  #highest = -1;
  #repeated = 0;
  #outOfOrder = 0;

  take(number) {
    if (this.#seen.has(number)) this.#repeated++;
    else if (number < this.#highest) this.#outOfOrder++;
    this.#seen.add(number);
    this.#highest = Math.max(this.#highest, number);
    return number;
  }

  audit(expected) {
    const { size } = this.#seen;
    return { calls: size, lost: expected - size, repeated: this.#repeated, outOfOrder: this.#outOfOrder };
  }
}

/** Makes `count` numbered calls, five at a time. Resolves with how many failed or had a wrong result. */
export async function callInTurn(count, call) {
  let [next, failed] = [0, 0];
  const lane = async () => {
    while (next < count) {
      const number = next++;
      if ((await call(number).catch((error) => console.error(error))) !== number) failed++;
    }
  };
  await Promise.all(Array.from({ length: 5 }, lane));
  return failed;
}
