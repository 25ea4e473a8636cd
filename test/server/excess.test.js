import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cases } from '../excess/cases.js';
import { CALL, EDIT, RESULT, startCapped, times } from '../excess/site.js';

for (const [name, run] of Object.entries(cases)) {
  test(`a heap of 256 MB survives ${name}`, async (t) => {
    const server = await startCapped(t);
    await run(server, t);
    await server.carriesOn();
  });
}

test('a heap of 256 MB has room for a long text, a large form and a large grid on each of three pages', async (t) => {
  const server = await startCapped(t);
  const text = 'Ünïcödé "text"\n'.repeat(11_000);
  for (let page = 0; page < 3; page++) {
    const raw = await server.connect();
    const [area, grid, form] = [await raw.show('area'), await raw.show('grid'), await raw.show('form')];
    const replies = await Promise.all([
      ...times(5, (key) => raw.request(EDIT, area, 'value', text + key)),
      ...times(300, (index) => raw.request(EDIT, form + index + 1, 'value', text.slice(0, 500))),
      raw.request(CALL, grid, 'sort', { column: 'name', direction: 'descending' }),
    ]);
    assert.deepEqual(new Set(replies.map(([op]) => op)), new Set([RESULT]));
  }
  assert.deepEqual((await server.stats()).reported, []);
});
