import assert from 'node:assert/strict';
import { test } from 'node:test';
import { COUNTS, simulate } from '../person/run.js';

test('every key and click of a person at a changing screen is applied once, or shown as not applied', async () => {
  const tally = Object.fromEntries(COUNTS.map((name) => [name, 0]));
  const actions = Number(process.env.ACTIONS ?? 200);
  const reports = await simulate({ seed: Number(process.env.SEED ?? 1), actions, pagesAtOnce: 2 }, tally);
  assert.ok(!reports.length, reports.join('\n\n'));
  assert.ok(tally.actions >= actions && tally.keys && tally.clicks && tally.changes && tally.cuts);
});
