// One page, one server and one seed. Rounds of work under trouble, each followed by a calm in which all is judged.
import { setTimeout as wait } from 'node:timers/promises';
import { seeded } from '../support/random.js';
import { startSite } from '../support/site.js';
import { judgeClicks } from './click-oracle.js';
import { judgeKeys } from './key-oracle.js';
import { Person } from './person.js';
import { buildScreen } from './screen.js';
import { Store, StoreDown } from './store.js';
import { GRACE_MS, Trouble } from './trouble.js';
import { witness } from './witness.js';

const ROUND_TRIP_MS = 100;
const ROUND_ACTIONS = 50;
/** How long a calm may take to set all right. */
const CALM_MS = 25_000;
const BODY = `<lt-connection-status></lt-connection-status><lt-outlet connect="screen"></lt-outlet>`;

/** @returns What happened, in order, how many actions there were, and the faults of the first round with any. */
export async function sit(browser, { seed, actions }) {
  const cleanups = [];
  try {
    const run = await prepare(browser, seed, { after: (cleanup) => cleanups.push(cleanup) });
    const { person } = run;
    const trouble = new Trouble(run);
    cleanups.push(() => trouble.stop());
    let faults = [];
    while (person.actions < actions && !faults.length) {
      const [start, goal] = [Date.now(), Math.min(person.actions + ROUND_ACTIONS, actions)];
      person.onAction = () => trouble.stir();
      while (person.actions < goal) await person.act();
      person.onAction = undefined;
      await trouble.stop();
      faults = await calm(run, start);
    }
    return { log: await readLog(run), actions: person.actions, faults };
  } finally {
    for (const cleanup of cleanups.reverse()) await cleanup();
  }
}

async function prepare(browser, seed, scope) {
  // A generator for each, so that the timing of one does not change the choices of another.
  const [random, forPerson, forStore] = [1, 2, 3].map((stream) =>
    seeded(Math.imul(seed * 3 + stream, 0x9e3779b1)),
  );
  const [log, errors] = [[], []];
  const note = (kind, details) => log.at(log.push({ kind, at: Date.now(), ...details }) - 1);
  let numbers = 10;
  const run = { random, log, errors, note, number: () => numbers++, store: new Store(forStore, note) };
  const site = await startSite(scope, BODY, async (ui) => void (run.screen = await buildScreen(ui, run)), {
    latency: ROUND_TRIP_MS,
    limits: { graceMs: GRACE_MS },
    onError: (error) => error instanceof StoreDown || errors.push(`on the server: ${error.stack}`),
  });

  const context = await browser.newContext({ viewport: { width: 900, height: 640 } });
  scope.after(() => context.close());
  const page = await context.newPage();
  page.on('pageerror', (error) => errors.push(`in the page: ${error.stack}`));
  await page.addInitScript(witness);
  await page.goto(site.url);
  await page
    .getByRole('button', { name: 'Vote' })
    .first()
    .waitFor({ timeout: 2 * CALM_MS });
  const person = new Person(page, await context.newCDPSession(page), forPerson);
  return Object.assign(run, { proxy: site.proxy, page, person });
}

async function readLog({ page, log }) {
  return [...(await page.evaluate(() => window.witness.log())), ...log].sort((a, b) => a.at - b.at);
}

/** The person reads the messages, closes the dialogs and saves. @returns The faults that time does not mend. */
async function calm(run, start) {
  const { page, person, store, errors } = run;
  const idle = () => page.evaluate(async () => (await import('/liitin/client.js')).connect().idle());
  let [faults, isSaved] = [['the screen did not come to rest'], false];
  for (const deadline = Date.now() + CALM_MS; Date.now() < deadline; await wait(50)) {
    await Promise.race([run.screen.grid.refresh().then(idle), wait(CALM_MS, 0, { ref: false })]);
    const view = await person.view();
    const next = view.controls.find(({ control }) => /^(Save|No) /.test(control));
    if (view.crosses.length) await person.click({ box: view.crosses[0] });
    else if (next && (view.dialog || !isSaved)) {
      await person.click(next);
      // The last of the trouble may have moved it away.
      isSaved =
        !view.dialog && (await page.evaluate(() => window.witness.pressed().control)) === next.control;
    } else if (isSaved) {
      const log = await readLog(run);
      const busy = view.controls.filter(({ busy }) => busy).map(({ control }) => `${control} stays busy`);
      const round = log.filter(({ at }) => at >= start);
      faults = [...new Set([...busy, ...judgeKeys(log, store, view), ...judgeClicks(round)])];
      if (!faults.length) break;
    }
  }
  return [...errors, ...faults];
}
