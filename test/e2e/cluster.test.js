// The cluster soak, with fewer clients.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chromium } from 'playwright-core';
import { increments, rollingRestart, run } from '../soak/cluster/scenarios.js';
import { findChromium } from '../support/browsers.js';
import { needs } from '../support/programs.js';

function expectAllMet(t, results) {
  for (const [, text] of results) t.diagnostic(text);
  assert.deepEqual(
    results.filter(([met]) => !met),
    [],
  );
}

test(
  '10,000 increments at once on two nodes make 10,000 on every client',
  needs('redis-server'),
  async (t) => {
    expectAllMet(t, await run(increments));
  },
);

for (const signal of ['SIGTERM', 'SIGKILL']) {
  test(
    `three nodes behind nginx lose nothing as each gets ${signal}`,
    needs('redis-server', 'nginx'),
    async (t) => {
      const { executablePath, args } = findChromium();
      const browser = await chromium.launch({ executablePath, args });
      t.after(() => browser.close());
      expectAllMet(t, await run(rollingRestart, { signal, clients: 15, paceMs: 200, browser }));
    },
  );
}
