// `npm run soak:cluster`: real processes behind nginx, through restarts. docs/deployment.md has the method.
import { chromium } from 'playwright-core';
import { findChromium } from '../../support/browsers.js';
import { findProgram } from '../../support/programs.js';
import { increments, rollingRestart } from './scenarios.js';

const DEADLINE_MS = 5 * 60_000;

const missing = ['redis-server', 'nginx'].filter((name) => !findProgram(name));
if (missing.length) {
  console.error(`The cluster soak needs ${missing.join(' and ')}.`);
  process.exit(1);
}

const progress = (text) => console.log(`${`${Math.round(process.uptime())} s`.padStart(6)}  ${text}`);
const { executablePath, args } = await findChromium();
const browser = await chromium.launch({ executablePath, args });
const load = { clients: 500, paceMs: 2000, browser, progress };
const scenarios = {
  '10,000 increments on two nodes': increments,
  'A rolling restart': (t) => rollingRestart(t, { ...load, signal: 'SIGTERM' }),
  'The same with kill -9': (t) => rollingRestart(t, { ...load, signal: 'SIGKILL' }),
};

let allMet = true;
for (const [name, scenario] of Object.entries(scenarios)) {
  progress(name);
  const cleanups = [];
  const results = await new Promise((resolve, reject) => {
    const timer = setTimeout(reject, DEADLINE_MS, new Error('It did not finish in time.'));
    cleanups.push(() => clearTimeout(timer));
    scenario({ after: (cleanup) => cleanups.push(cleanup) }).then(resolve, reject);
  }).catch((error) => [[false, error.stack]]);
  for (const cleanup of cleanups.reverse()) await cleanup();
  for (const [met, text] of results) console.log(`        ${met ? 'ok  ' : 'MISS'} ${text}`);
  allMet &&= results.every(([met]) => met);
}
await browser.close();
process.exit(allMet ? 0 : 1);
