// Loads that overlap, rows that move, the application's faults, and work whose size a page chooses.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Grid, Label, VerticalLayout } from 'liitin/server';
import { recordMessages, show } from '../support/app.js';
import { deferred, until } from '../support/until.js';

const rowAt = (id) => ({ id, name: `Row ${id}` });
const rowsOf = (length, first = 0) => Array.from({ length }, (_, at) => rowAt(first + at));
const over =
  (rows) =>
  ({ offset, limit }) => ({ rows: rows.slice(offset, offset + limit), total: rows.length });
const byName = { column: 'name', direction: 'descending' };

async function showGrid(t, options) {
  const columns = [{ key: 'name', sortable: true }];
  const grid = new Grid({ rowKey: 'id', columns, selectionMode: 'multiple', ...options });
  const parent = new VerticalLayout().add(grid);
  const shown = await show(t, parent);
  const [handle] = shown.handle.children;
  return {
    ...shown,
    grid,
    parent,
    handle,
    names: () => handle.state.loaded.rows.map(({ cells }) => cells[0]),
  };
}

/** A fetch whose answers the test gives. */
function heldFetch() {
  const calls = [];
  const fetch = (query) => calls[calls.push(Object.assign(deferred(), query)) - 1];
  const answer = (call, name) => calls[call].resolve({ rows: [{ id: 0, name }], total: 1 });
  return { fetch, calls, answer, started: (count) => until(() => calls.length === count) };
}

test('refreshes that come faster than their answers show each, and run two at a time', async (t) => {
  const { fetch, calls, answer, started } = heldFetch();
  const { grid, names, page } = await showGrid(t, { fetch });
  const refreshes = [];
  for (let count = 0; count < 5; count++) {
    refreshes.push(grid.refresh());
    await new Promise(setImmediate);
  }
  assert.equal(calls.length, 2);
  answer(0, 'first');
  await until(() => names()[0] === 'first');
  await started(3);
  answer(2, 'third');
  await Promise.all(refreshes);
  answer(1, 'second');
  await page.idle();
  assert.deepEqual([names(), grid.status, calls[1].signal.aborted], [['third'], 'ready', true]);
});

test('a page that keeps asking has a few fetches running, though they ignore their signal', async (t) => {
  const { fetch, calls, answer, started } = heldFetch();
  const { grid, handle, names } = await showGrid(t, { fetch });
  const sorts = [];
  for (let count = 1; count <= 20; count++) {
    sorts.push(handle.call('sort', count % 2 ? byName : null));
    await until(() => !!grid.sort === !!(count % 2));
  }
  assert.equal(calls.length, 8);
  answer(0, 'old');
  await started(9);
  answer(8, 'new');
  await Promise.all(sorts);
  assert.deepEqual(names(), ['new']);
});

test('refreshRow shows one row, with no fetch, and an older answer does not undo it', async (t) => {
  let [fetches, gate] = [0];
  const made = [];
  const fetch = async (query) => (fetches++, await gate, over(rowsOf(500))(query));
  const columns = [
    { key: 'name' },
    { key: 'label', component: (row) => (made.push(row.id), new Label({ text: row.name })) },
  ];
  const { grid, page, handle, names } = await showGrid(t, { fetch, columns });
  await page.idle();
  await handle.call('select', { keys: [1], selected: true });
  const messages = recordMessages(page);
  const row = { id: 1, name: 'New' };
  grid.refreshRow(row);
  grid.refreshRow({ id: 400, name: 'Not loaded' });
  await page.idle();
  assert.deepEqual(
    [names()[1], handle.children[1].state.text, fetches, made.slice(50)],
    ['New', 'New', 1, [1]],
  );
  assert.equal(grid.selection[0], row);
  assert.doesNotMatch(JSON.stringify(messages), /Row \d|Not loaded/);

  gate = deferred();
  const stale = grid.refresh();
  await until(() => fetches === 2);
  grid.refreshRow({ id: 1, name: 'Newer' });
  gate.resolve();
  await stale;
  await page.idle();
  assert.equal(names()[1], 'Newer');
  await grid.refresh();
  await page.idle();
  assert.equal(names()[1], 'Row 1');
});

test("refreshRow takes an array's row that was changed in place, and leaves it where it is", async (t) => {
  const rows = rowsOf(3);
  const { grid, page, names } = await showGrid(t, { rows, sort: byName });
  await page.idle();
  rows[0].name = 'Zed';
  grid.refreshRow(rows[0]);
  await page.idle();
  assert.deepEqual(names(), ['Row 2', 'Row 1', 'Zed']);
  assert.throws(() => grid.refreshRow({}), /key is undefined/);
});

for (const source of ['rows', 'fetch']) {
  const showRows = (t, rows) => showGrid(t, source === 'rows' ? { rows } : { fetch: over(rows) });

  test(`the window follows the rows in view, and keeps the cursor's, with ${source}`, async (t) => {
    const rows = rowsOf(5000);
    const { grid, page, handle } = await showRows(t, rows);
    await handle.call('show', { offset: 1980, limit: 50 });
    const place = { top: 2000, size: 10, scrolled: true, marks: [2003, 4000] };
    await handle.call('show', { offset: 1980, limit: 50, place, stay: true });
    rows.unshift(...rowsOf(700, 10_000));
    await grid.refresh();
    await page.idle();
    assert.deepEqual([handle.state.loaded.offset, handle.state.loaded.rows[20].key], [2680, 2000]);

    rows.push(...rows.splice(2703, 1));
    await grid.refresh();
    await page.idle();
    assert.deepEqual(handle.state.loaded.outside, [{ key: 2003, cells: ['Row 2003'], index: 5699 }]);
  });

  test(`a range is the rows between its ends, wherever they have moved, with ${source}`, async (t) => {
    const rows = rowsOf(1000);
    const { grid, handle } = await showRows(t, rows);
    rows.unshift(...rowsOf(7, 10_000));
    await grid.refresh();
    await handle.call('selectRange', { offset: 10, limit: 300, first: 10, last: 309 });
    assert.deepEqual(grid.selection, rowsOf(300, 10));
    await assert.rejects(
      handle.call('selectRange', { offset: 500, limit: 9, first: 500, last: -1 }),
      /have changed/,
    );
  });
}

test('a range that is no longer allowed when it has loaded is refused', async (t) => {
  for (const forbid of [
    ({ grid }) => (grid.readOnly = true),
    ({ grid }) => (grid.selectionMode = 'single'),
    ({ parent }) => (parent.disabled = true),
    ({ parent }) => (parent.hidden = true),
  ]) {
    const { fetch, calls, started } = heldFetch();
    const shown = await showGrid(t, { fetch });
    const range = shown.handle.call('selectRange', { offset: 0, limit: 5 });
    await started(2);
    forbid(shown);
    calls[1].resolve({ rows: rowsOf(5), total: 5 });
    await assert.rejects(range, { code: 'refused' });
    assert.deepEqual(shown.grid.selection, []);
  }
});

test("a failure of any of the application's functions goes to onError, and the grid recovers", async (t) => {
  const error = new Error('hunter2');
  const failures = [
    () => {
      throw error;
    },
    () => Promise.reject(error),
  ];
  const column = (options) => ({ columns: [{ key: 'name', sortable: true, ...options }] });
  for (const [name, options] of Object.entries({
    fetch: (fail) => ({ rows: undefined, fetch: (query) => fail() ?? over(rowsOf(3))(query) }),
    rowKey: (fail) => ({ rowKey: (row) => fail() ?? row.id }),
    matches: (fail) => ({ filter: 'a', matches: () => fail() ?? true }),
    text: (fail) => column({ text: (row) => fail() ?? row.name }),
    component: (fail) => column({ component: () => fail() ?? new Label() }),
    compare: (fail) => ({ ...column({ compare: () => fail() ?? 0 }), sort: byName }),
  })) {
    for (const failure of failures) {
      let failing = false;
      const { grid, app, page, handle } = await showGrid(t, {
        rows: rowsOf(3),
        ...options(() => (failing ? failure() : undefined)),
      });
      await page.idle();
      failing = true;
      await grid.refresh();
      await page.idle();
      assert.deepEqual(
        [handle.state.status, handle.state.failure, app.errors.length],
        ['failed', '', 1],
        name,
      );
      if (app.errors[0] !== error)
        assert.match(app.errors[0].message, RegExp(`${name}: it returned a promise`));
      failing = false;
      await handle.call('retry');
      assert.deepEqual([grid.status, handle.state.loaded.rows.length], ['ready', 3], name);
    }
  }
});

test("a failure of a listener, on fetch's signal or on the grid, goes to onError", async (t) => {
  const { fetch, calls, answer, started } = heldFetch();
  const { grid, app, page } = await showGrid(t, { fetch });
  const fail = (message) => () => Promise.reject(new Error(message));
  calls[0].signal.addEventListener('abort', fail('abort'));
  for (const event of ['sort', 'select']) grid.on(event, fail(event));
  grid.sort = byName;
  grid.selection = [rowAt(0)];
  await started(2);
  answer(1, 'Shown');
  await page.idle();
  assert.deepEqual(
    [app.errors.map(({ message }) => message).sort(), grid.status],
    [['abort', 'select', 'sort'], 'ready'],
  );
});

test('a long filter is looked for once for each different word, up to a limit that it names', async (t) => {
  const { grid, app, page, handle, names } = await showGrid(t, { rows: rowsOf(20) });
  grid.filter = 'ROW 19 '.repeat(150_000);
  await page.idle();
  assert.deepEqual(names(), ['Row 19']);
  for (const filter of ['row'.repeat(300_000), [...Array(101).keys()].join(' ')]) {
    grid.filter = filter;
    await page.idle();
    assert.match(handle.state.failure, /at most 100 different words, of 1000 characters/);
  }
  assert.deepEqual(app.errors, []);
});

test('other work runs while an array is sorted or filtered, and a newer filter ends the older', async (t) => {
  let [calls, isBusy] = [0, true];
  // Each call takes a millisecond, so that no machine does them all in one slice.
  const slowly = (result) => {
    calls++;
    for (const end = performance.now() + 1; isBusy && performance.now() < end;);
    return result;
  };
  const columns = [{ key: 'name', sortable: true, compare: (a, b) => slowly(a.id - b.id) }];
  const matches = (row, filter) => slowly(row.name.endsWith(filter));
  const { grid, page } = await showGrid(t, { rows: rowsOf(5000), columns, matches });
  for (const change of [{ sort: byName }, { filter: '1' }]) {
    calls = 0;
    Object.assign(grid, change);
    await until(() => calls);
    assert.ok(calls < 5000);
  }
  [calls, isBusy, grid.filter] = [0, false, '4999'];
  await page.idle();
  assert.deepEqual([grid.total, calls], [1, 5000]);
});

test('a list of keys that is too long, or of no keys, is refused with one issue', async (t) => {
  const { handle, app } = await showGrid(t, { rows: rowsOf(3) });
  const select = (length) =>
    handle.call('select', { keys: Array.from({ length }, () => ({})), selected: true });
  for (const length of [1000, 1001])
    await assert.rejects(
      select(length),
      ({ code, issues }) => code === 'invalid-argument' && issues.length === 1,
    );
  await assert.rejects(select(340_000), { code: /invalid-argument|too-large/ });
  await handle.call('select', { keys: [1], selected: true });
  assert.deepEqual(app.errors, []);
});

test('a click sends one key of a large selection, and leaves a list that was read before as it was', async (t) => {
  const rows = rowsOf(5000);
  const { grid, page, handle } = await showGrid(t, { rows });
  grid.selection = rows;
  await page.idle();
  const before = grid.selectedKeys.reverse();
  const messages = recordMessages(page);
  for (const selected of [false, true]) await handle.call('select', { keys: [7], selected });
  assert.deepEqual(handle.state.selectedKeys, [...rows.keys()].filter((key) => key !== 7).concat(7));
  assert.deepEqual([grid.selectedKeys, before[0]], [handle.state.selectedKeys, 4999]);
  assert.ok(JSON.stringify(messages).length < 500);
});
