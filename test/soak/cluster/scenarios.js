// Each scenario returns its results, as [whether it was met, what was found].
import { isDeepStrictEqual } from 'node:util';
import { openUi } from 'liitin/testing';
import { seeded } from '../../support/random.js';
import { until } from '../../support/until.js';
import { startCluster, startNginx } from './cluster.js';
import { startTypist, startUser } from './user.js';

const PATIENCE_MS = 120_000;
const DEADLINE_MS = 5 * 60_000;

/** Runs a scenario for a bounded time, and then stops all that it started, the latest first. */
export async function run(scenario, options) {
  const cleanups = [];
  const results = await new Promise((resolve, reject) => {
    const timer = setTimeout(reject, DEADLINE_MS, new Error('It did not finish in time.'));
    cleanups.push(() => clearTimeout(timer));
    scenario({ after: (cleanup) => cleanups.push(cleanup) }, options).then(resolve, reject);
  }).catch((error) => [[false, error.stack]]);
  for (const cleanup of cleanups.reverse()) await cleanup();
  return results;
}

const count = (items, test) => items.filter(test).length;

function tally(outcomes) {
  const counts = new Map();
  for (const outcome of outcomes.toSorted()) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  return [...counts].map(([outcome, n]) => `${n} ${outcome}`).join(', ');
}

/** 100 clients on two nodes each make 100 calls at once, and each call adds one to a shared value. */
export async function increments(t) {
  const { nodes } = await startCluster(t, 2);
  const probes = [];
  for (let n = 0; n < 100; n++) {
    const page = await openUi(nodes[n % 2].endpoint, { token: `user${n}` });
    t.after(() => page.close());
    probes.push(await page.subscribe('probe'));
  }
  const calls = probes.flatMap((probe) => Array.from({ length: 100 }, () => probe.call('run', 'increment')));
  const results = new Set(await Promise.all(calls));
  const agreeing = () => count(probes, ({ state }) => state.count === 10_000);
  await until(() => agreeing() === 100).catch(() => {});
  return [
    [results.size === 10_000, `${results.size} increments, each with a result of its own`],
    [agreeing() === 100, `${agreeing()} of 100 clients show 10000`],
  ];
}

/** Users at work on three nodes behind nginx, while `signal` restarts each node in turn. */
export async function rollingRestart(t, { signal, clients, paceMs, browser, progress = () => {} }) {
  const { nodes, journal } = await startCluster(t, 3);
  const url = await startNginx(t, nodes);
  const random = seeded(Number(process.env.SEED ?? 20261221));
  const stopTypist = await startTypist(browser, url, random);
  const users = [];
  t.after(() => Promise.all(users.map(async ({ stop, page }) => (void stop(), page.close()))));
  while (users.length < clients)
    users.push(await startUser(`${url}/liitin`, `user${users.length}`, random, paceMs));

  const allClickOn = async (what) => {
    const before = users.map(({ settled }) => settled);
    await until(() => users.every(({ settled }, at) => settled >= before[at] + 3), PATIENCE_MS);
    progress(`${what}: ${users.reduce((sum, { settled }) => sum + settled, 0)} clicks so far`);
  };
  await allClickOn('All are at work');
  const exitCodes = [];
  for (const [at, node] of nodes.entries()) {
    exitCodes.push(await node.restart(signal));
    await allClickOn(`Node ${at + 1} is back`);
  }
  const [typist] = await Promise.all([stopTypist(), ...users.map(({ stop }) => stop())]);
  for (const user of users) user.report = await user.probe.call('run', 'report');
  const totals = () => new Set(users.map(({ probe }) => probe.state.count));
  await until(() => totals().size === 1).catch(() => {});

  const graceful = signal === 'SIGTERM';
  return [
    ...judge(users, journal(), [...totals()], graceful),
    [
      typist.kept && !typist.reloads,
      `a page in Chromium ${typist.kept ? 'kept' : 'lost some of'} its ${typist.keys} keys, with ${typist.reloads} reloads`,
    ],
    ...(graceful
      ? [[isDeepStrictEqual(exitCodes, [0, 0, 0]), `the nodes exited by themselves, with ${exitCodes}`]]
      : []),
  ];
}

function judge(users, journal, totals, graceful) {
  const runs = new Map();
  for (const line of journal) runs.set(line, (runs.get(line) ?? 0) + 1);
  const clicks = users.flatMap(({ name, clicks, report }) =>
    clicks.map((click) => ({
      ...click,
      runs: runs.get(`ran ${name} ${click.n}`) ?? 0,
      stored: count(report.clicks, (n) => n === click.n),
    })),
  );
  const [done, unknown] = ['done', 'outcome-unknown'].map((which) =>
    count(clicks, ({ outcome }) => outcome === which),
  );
  const isAllowed = ({ outcome, nested, runs }) =>
    outcome === 'done' ||
    (outcome === 'refused' ? nested && !runs : outcome === 'outcome-unknown' && !graceful);
  const lost = count(clicks, ({ outcome, stored }) => outcome === 'done' && !stored);
  const twice = count(clicks, ({ runs, stored }) => runs > 1 || stored > 1);
  const garbled = count(users, ({ text, report }) => text !== report.text);
  const keys = users.reduce((sum, { text }) => sum + [...text].length, 0);
  const uploads = users.flatMap((user) => user.uploads);
  const downloads = users.flatMap((user) => user.downloads);
  const isSound = ({ name, outcome }) =>
    outcome === 'done' ? runs.get(`uploaded ${name}`) === 1 : !outcome.startsWith('unclear');
  const errors = [
    ...journal.filter((line) => line.startsWith('error')),
    ...users.flatMap(({ page }) => page.errors),
  ];
  return [
    [keys > 0 && !garbled, `${keys} keys typed by ${users.length} clients, of which ${garbled} lost text`],
    [done > 0 && clicks.every(isAllowed), `clicks: ${tally(clicks.map(({ outcome }) => outcome))}`],
    [!lost, `${lost} acknowledged writes lost`],
    [!twice, `${twice} calls run or stored twice`],
    [
      totals.length === 1 && totals[0] >= done && totals[0] <= done + unknown,
      `the shared count is ${totals} on all`,
    ],
    [
      uploads.some(({ outcome }) => outcome === 'done') && uploads.every(isSound),
      `uploads: ${tally(uploads.map(({ outcome }) => outcome))}`,
    ],
    [downloads.includes('done') && !downloads.includes('corrupt'), `downloads: ${tally(downloads)}`],
    [!errors.length, `${errors.length} errors that nothing awaited ${errors.slice(0, 3).join('\n')}`.trim()],
  ];
}
