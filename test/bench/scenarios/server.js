// Each returns the figures of one round, and throws if a client ends with the wrong state.
import assert from 'node:assert/strict';
import { setTimeout as wait } from 'node:timers/promises';
import { until } from '../../support/until.js';
import { onStage } from '../stage.js';

/** Runs `work` for a warm-up and then in earnest. @returns The server's microseconds for each of `times`. */
async function cpuOf({ ask }, times, work) {
  await work(times / 2);
  const before = await ask('cpu');
  await work(times);
  return ((await ask('cpu')) - before) / times;
}

function expectCounts(clients, counts) {
  for (const client of clients) assert.deepEqual(client.counts().slice(0, counts.length), counts);
}

/** Work in which every client acts, waits for the state to show it, and acts again. */
const inTurn =
  ({ clients }, act, { gain = 1, width = 1 } = {}) =>
  (times) =>
    Promise.all(
      clients.map(async (client) => {
        for (let [left, count] = [times, client.counts()[0]]; left > 0; left--) {
          act(client);
          await client.until((count += gain), width);
        }
      }),
    );

/** As `inTurn`, but the server finds every client's call waiting, however fast or slow the clients' code is. */
const inWaves =
  ({ clients, atOnce }, act) =>
  async (times) => {
    for (let [left, count] = [times, clients[0].counts()[0]]; left > 0; left--) {
      await atOnce(() => clients.forEach(act));
      count++;
      await Promise.all(clients.map((client) => client.until(count)));
    }
  };

const calling = (schedule) => (contender) =>
  onStage(contender, {}, async (stage) => {
    await stage.join(100);
    const cpu = await cpuOf(
      stage,
      600,
      schedule(stage, (client) => client.add()),
    );
    expectCounts(stage.clients, [900]);
    return { cpu: cpu / 100 };
  });

export const call = calling(inTurn);
export const wave = calling(inWaves);

export const burst = (contender) =>
  onStage(contender, { components: 5 }, async (stage) => {
    await stage.join(100);
    const act = (client) => {
      for (let n = 1; n <= 20; n++) client.addToAll(n === 20);
    };
    const cpu = await cpuOf(stage, 60, inTurn(stage, act, { gain: 20, width: 5 }));
    expectCounts(stage.clients, Array(5).fill(1800));
    return { cpu: cpu / 100 };
  });

export const fanOut = (contender) =>
  onStage(contender, { shared: true }, async (stage) => {
    await stage.join(2000);
    let count = 0;
    const cpu = await cpuOf(stage, 60, async (times) => {
      for (let left = times; left > 0; left--) {
        await stage.ask('share', ++count);
        await Promise.all(stage.clients.map((client) => client.until(count)));
      }
    });
    expectCounts(stage.clients, [90]);
    return { cpu: cpu / 1000 };
  });

export const idleHeap = (contender) =>
  onStage(contender, { layout: 'form' }, async ({ join, ask, clients }) => {
    await join(200);
    const before = await ask('heap');
    await join(1000);
    if (contender === 'Liitin') for (const { components } of clients) assert.equal(components, 20);
    return { heap: ((await ask('heap')) - before) / 1000 / 1024 };
  });

/** One client's calls, one after another. */
const oneByOne = (options, act) =>
  onStage('Liitin', options, async (stage) => {
    await stage.join(1);
    const [client] = stage.clients;
    const work = inTurn(stage, act);
    const bytesOfNext = async () => {
      const before = await stage.ask('bytes');
      await work(1);
      // One more for Engine.IO's packet type.
      return (await stage.ask('bytes')) - before + 1;
    };
    await work(1);
    const bytes = await bytesOfNext();
    // What was built for this page is collected now, and not in the midst of the changes.
    await stage.ask('heap');
    const cpu = await cpuOf(stage, 4000, work);
    const later = await bytesOfNext();
    expectCounts([client], [6003]);
    return { cpu, bytes, later, items: client.items() };
  });

export const changeInTree = (components) => oneByOne({ components }, (client) => client.add());

export async function append(items) {
  const result = await oneByOne({ items }, (client) => {
    // So that the small array stays small.
    if (client.counts()[0] % 50 === 0) client.trim();
    client.append();
  });
  assert.equal(result.items, items + 3);
  return result;
}

/** Each of 10,000 clients calls every 2 s, on schedule whether or not its last call is answered. */
export const crowd = () =>
  onStage('Liitin', {}, async ({ join, ask, clients }) => {
    const [periodMs, periods, warmUp] = [2000, 10, 2];
    await join(10_000);
    const [latencies, lates] = [[], []];
    const gapMs = periodMs / clients.length;
    const start = performance.now();
    let cpu;
    for (let n = 0; n < periods * clients.length; n++) {
      const due = start + n * gapMs;
      while (performance.now() < due) await wait(1);
      if (n === warmUp * clients.length) cpu = ask('cpu');
      // From when it was due, so that a stall of the clients' process counts too.
      lates.push(performance.now() - due);
      clients[n % clients.length].add().then(() => latencies.push(performance.now() - due));
    }
    await until(() => latencies.length === lates.length);
    const load = (-(await cpu) + (await ask('cpu'))) / ((periods - warmUp) * periodMs * 10);
    expectCounts(clients, [periods]);
    const [p99, late] = [latencies, lates].map((times) => {
      const sorted = times.slice(warmUp * clients.length).sort((a, b) => a - b);
      return sorted[Math.floor(sorted.length * 0.99)];
    });
    return { p99, late, load, rss: (await ask('rss')) / 2 ** 20 };
  });
