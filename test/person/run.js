// A simulated person at a screen that the server changes, over a link that breaks. docs/contributing.md has the method.
import { chromium } from 'playwright-core';
import { findChromium } from '../support/browsers.js';
import { sit } from './sitting.js';

/** Each page gets this many actions and the next seed, so that any one of them is quick to repeat. */
const PAGE_ACTIONS = 100;
const REPORTED_ENTRIES = 300;

export const COUNTS = [
  'actions',
  'keys',
  'clicks',
  'messages',
  'dialogs',
  'changes',
  'cuts',
  'rebuilds',
  'faults',
];

/**
 * @param tally Gets the `COUNTS` as they grow.
 * @returns A report for each page that had a fault.
 */
export async function simulate({ seed, actions, pagesAtOnce }, tally) {
  const { executablePath, args } = findChromium();
  const browser = await chromium.launch({ executablePath, args });
  const reports = [];
  let started = 0;
  async function work() {
    while (started * PAGE_ACTIONS < actions) {
      const own = {
        seed: seed + started,
        actions: Math.min(PAGE_ACTIONS, actions - started++ * PAGE_ACTIONS),
      };
      const result = await sit(browser, own);
      count(result, tally);
      if (result.faults.length) reports.push(report(own, result));
    }
  }
  try {
    await Promise.all(Array.from({ length: pagesAtOnce }, work));
  } finally {
    await browser.close();
  }
  return reports;
}

function count({ log, actions, faults }, tally) {
  const those = (fits) => log.filter(fits).length;
  const cuts = those(({ name }) => /^(cut|halfOpen|outage)$/.test(name));
  tally.actions += actions;
  tally.keys += those(({ kind }) => kind === 'key');
  tally.clicks += those(({ kind }) => kind === 'press');
  tally.messages += those(({ kind }) => kind === 'message');
  tally.dialogs += those(({ opened }) => opened);
  tally.changes += those(({ kind }) => kind === 'trouble') - cuts;
  tally.cuts += cuts;
  tally.rebuilds += those(({ kind }) => kind === 'built') - 1;
  tally.faults += faults.length;
}

function report({ seed, actions }, { log, faults }) {
  const lines = log.slice(-REPORTED_ENTRIES).map(({ at, kind, ...details }) => {
    const shown = JSON.stringify(details, (key, value) =>
      /^(life|at|until|ended)$/.test(key) ? undefined : value || undefined,
    );
    return `${String(at - log[0].at).padStart(8)} ms  ${kind} ${shown}`;
  });
  return [...lines, `SEED=${seed} ACTIONS=${actions}`, ...faults.map((fault) => `  ${fault}`)].join('\n');
}
