// `npm run soak`: calls under cut links, UIs that come and go, fuzzing, and a person at a screen. docs/contributing.md has the method.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as wait } from 'node:timers/promises';
import fc from 'fast-check';
import { COUNTS, simulate } from '../person/run.js';
import { properties } from '../support/fuzz/properties.js';
import { seeded } from '../support/random.js';
import { exchangeCalls } from './calls.js';
import { comeAndGo } from './visits.js';

const [CLIENTS, CALLS, CUTS, UIS, ACTIONS] = [200, 100_000, 1000, 10_000, 10_000];
/** How many times as long as in the tests each decoder is fuzzed. */
const FUZZING = 50;
const HEAP_GROWTH = 0.1;
/** Longer than the transport's time-outs together, which are what frees an abandoned handshake. */
const SETTLE_MS = 90_000;
const DEADLINE_MS = 40 * 60_000;

const seed = Number(process.env.SEED ?? 20261221);
const random = seeded(seed);
const seconds = () => `${Math.round(process.uptime())} s`.padStart(6);
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(2)} MB`;

function giveUp(reason) {
  console.error(`${seconds()}  ${reason}`);
  process.exit(1);
}

setTimeout(giveUp, DEADLINE_MS, 'The soak did not finish in time.');
const server = fork(new URL('server.js', import.meta.url), { execArgv: ['--expose-gc'] });
server.on('exit', (code) => giveUp(`The server exited with ${code}.`));
const [origins] = await once(server, 'message');

/** Runs a phase, and shows its tally as it goes. */
async function phase(name, keys, run) {
  const tally = Object.fromEntries(keys.map((key) => [key, 0]));
  const show = () => {
    const counts = Object.entries(tally).map(([key, count]) => `${key} ${count}`);
    console.log(`${seconds()}  ${name}: ${counts.join(', ')}`);
  };
  const progress = setInterval(show, 5000);
  await run(tally);
  clearInterval(progress);
  show();
  return tally;
}

const calls = (name, each) =>
  phase(
    name,
    ['started', 'cuts', 'halfOpen', 'calls', 'lost', 'repeated', 'outOfOrder', 'failed', 'diverged'],
    (tally) => exchangeCalls({ origins: origins.patient, random, clients: CLIENTS, each }, tally),
  );

const visits = (name, count) =>
  phase(name, ['uis', 'aborted'], (tally) => comeAndGo({ origins: origins.hasty, random, count }, tally));

/** The server's figures once it holds no UI, socket or timer, or else when it should have. */
const settle = () =>
  phase('Settling', [], async (tally) => {
    for (const deadline = performance.now() + SETTLE_MS; performance.now() < deadline; await wait(1000)) {
      server.send('measure');
      Object.assign(tally, (await once(server, 'message'))[0]);
      if (!tally.uis && !tally.handles) return;
    }
  });

await visits('Warming up', UIS / 5);
await calls('Warming up', CALLS / CLIENTS / 2 / 5);
const before = await settle();
const called = await calls('Calls', CALLS / CLIENTS / 2);
const visited = await visits('Visits', UIS);
const after = await settle();

const fuzzed = await phase('Fuzzing', ['inputs', 'faults'], async (tally) => {
  for (const [name, [property, runs]] of Object.entries(properties)) {
    const result = await fc.check(property, { seed, numRuns: runs * FUZZING });
    tally.inputs += result.numRuns;
    if (!result.failed) continue;
    tally.faults++;
    console.error(name, fc.defaultReportMessage(result), result.errorInstance);
  }
});
const person = await phase('Person', COUNTS, async (tally) => {
  for (const report of await simulate({ seed, actions: ACTIONS, pagesAtOnce: 3 }, tally))
    console.error(report);
});

const growth = after.heap / before.heap - 1;
const results = [
  [called.calls === CALLS, `${called.calls} calls between ${CLIENTS} clients and the server`],
  [called.cuts >= CUTS, `${called.cuts} links cut, and ${called.halfOpen} left half-open`],
  [!called.lost, `${called.lost} lost`],
  [!called.repeated, `${called.repeated} repeated`],
  [!called.outOfOrder, `${called.outOfOrder} out of order`],
  [!called.failed && !after.errors, `${called.failed} failed, and ${after.errors} errors on the server`],
  [!called.diverged, `${called.diverged} clients with a state other than the server's`],
  [
    after.made - before.made >= UIS,
    `${visited.uis} UIs came and went, among ${visited.aborted} aborted handshakes`,
  ],
  [!after.uis && !after.components, `${after.uis} UIs and ${after.components} components left`],
  [!before.handles && !after.handles, `${after.handles} sockets and timers left`],
  [
    growth <= HEAP_GROWTH,
    `heap from ${megabytes(before.heap)} to ${megabytes(after.heap)}: ${(growth * 100).toFixed(1)}%`,
  ],
  [!fuzzed.faults, `${fuzzed.inputs} inputs to the decoders, with ${fuzzed.faults} faults`],
  [
    !person.faults && person.actions >= ACTIONS,
    `${person.actions} keys and clicks of a person, with ${person.faults} faults`,
  ],
];
console.log();
for (const [met, text] of results) console.log(met ? 'ok  ' : 'MISS', text);
process.exit(results.every(([met]) => met) ? 0 : 1);
