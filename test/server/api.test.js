import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { apiReport } from '../../scripts/api-report.js';

for (const [path, text] of apiReport()) {
  test(`the build has the API in ${path}. If a change breaks no program, run \`npm run api\``, () =>
    assert.equal(text, readFileSync(path, 'utf8')));
}
