// `npm run soak:cluster`: real processes behind nginx, through restarts. docs/deployment.md has the method.
import { chromium } from 'playwright-core';
import { findChromium } from '../../support/browsers.js';
import { findProgram } from '../../support/programs.js';
import { increments, rollingRestart, run } from './scenarios.js';

const missing = ['redis-server', 'nginx'].filter((name) => !findProgram(name));
if (missing.length) {
  console.error(`The cluster soak needs ${missing.join(' and ')}.`);
  process.exit(1);
}

const progress = (text) => console.log(`${`${Math.round(process.uptime())} s`.padStart(6)}  ${text}`);
const { executablePath, args } = findChromium();
const browser = await chromium.launch({ executablePath, args });
const load = { clients: 500, paceMs: 2000, browser, progress };
const scenarios = {
  '10,000 increments on two nodes': () => run(increments),
  'A rolling restart': () => run(rollingRestart, { ...load, signal: 'SIGTERM' }),
  'The same with kill -9': () => run(rollingRestart, { ...load, signal: 'SIGKILL' }),
};

let allMet = true;
for (const [name, scenario] of Object.entries(scenarios)) {
  progress(name);
  const results = await scenario();
  for (const [met, text] of results) console.log(`        ${met ? 'ok  ' : 'MISS'} ${text}`);
  allMet &&= results.every(([met]) => met);
}
await browser.close();
process.exit(allMet ? 0 : 1);
