import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button, Grid, LiitinError } from 'liitin/server';
import { recordMessages, show } from '../support/app.js';
import { deferred, until } from '../support/until.js';

const rowAt = (id) => ({ id, name: `Row ${id}`, secret: 'hunter2' });
const pageOf = ({ offset, limit }, total = 1e6) => ({
  total,
  rows: Array.from({ length: limit }, (_, at) => rowAt(offset + at)),
});
const columns = [{ key: 'name', sortable: true }, { key: 'id' }];
const byName = (direction) => ({ column: 'name', direction });

async function showGrid(t, options) {
  const source = options.rows ? {} : { fetch: (query) => pageOf(query) };
  const grid = new Grid({ rowKey: 'id', columns, ...source, ...options });
  const shown = await show(t, grid);
  const { handle } = shown;
  return {
    ...shown,
    grid,
    keys: () => handle.state.loaded.rows.map(({ key }) => key),
    select: (keys, selected = true) => handle.call('select', { keys, selected }),
  };
}

/** A fetch whose answers the test gives. */
function heldFetch() {
  const calls = [];
  const fetch = (query) => calls[calls.push(Object.assign(deferred(), query)) - 1];
  return { fetch, call: (number) => until(() => calls[number] && [calls[number]]) };
}

test('only the keys and the declared columns of one window travel', async (t) => {
  const { page, handle, grid } = await showGrid(t, { filter: 'private' });
  const messages = recordMessages(page);
  await handle.call('show', { offset: 999_998, limit: 100 });
  assert.deepEqual(handle.state.loaded.rows, [
    { key: 999_998, cells: ['Row 999998', '999998'] },
    { key: 999_999, cells: ['Row 999999', '999999'] },
  ]);
  assert.deepEqual([handle.state.total, grid.status], [1e6, 'ready']);
  assert.doesNotMatch(JSON.stringify([messages, handle.state]), /hunter2|private/);
});

test('an unbounded range and an undeclared sort never reach fetch', async (t) => {
  let fetches = 0;
  const { handle } = await showGrid(t, {
    selectionMode: 'multiple',
    fetch: (query) => (fetches++, pageOf(query)),
  });
  for (const [offset, limit] of [
    [0, 1001],
    [0, Infinity],
    [0, 0],
    [-1, 5],
    [0.5, 5],
    [NaN, 5],
    [2 ** 53, 5],
  ]) {
    for (const call of ['show', 'selectRange'])
      await assert.rejects(handle.call(call, { offset, limit }), { code: 'invalid-argument' });
  }
  await assert.rejects(handle.call('show', { offset: 0, limit: 201 }), { code: 'invalid-argument' });
  await assert.rejects(handle.call('sort', byName('; drop')), { code: 'invalid-argument' });
  for (const column of ['secret', 'id', 'constructor'])
    await assert.rejects(handle.call('sort', { column, direction: 'ascending' }), { code: 'refused' });
  assert.equal(fetches, 1);

  const sort = { column: 'secret', direction: 'ascending' };
  await handle.call('restore', { range: { offset: 0, limit: 5 }, sort, selected: [] });
  assert.equal(handle.state.sortedBy, null);
});

test('changes made together share a fetch, and go back to the first row', async (t) => {
  const [queries, sorts] = [[], []];
  const fetch = ({ signal, ...query }) => (signal.throwIfAborted(), queries.push(query), pageOf(query));
  const { grid, page, handle } = await showGrid(t, { fetch });
  grid.on('sort', ({ fromUser }) => sorts.push(fromUser));
  await grid.scrollToRow(7000);
  await page.idle();
  assert.equal(handle.state.jump.row, 7000);
  grid.filter = 'x';
  grid.sort = byName('descending');
  await page.idle();
  assert.deepEqual(queries.slice(2), [{ offset: 0, limit: 50, sort: byName('descending'), filter: 'x' }]);
  assert.equal(handle.state.jump.row, 0);
  await handle.call('sort', null);
  assert.deepEqual([grid.sort, sorts, queries.length], [null, [false, true], 4]);
});

test('a late answer or failure never replaces a newer one, and its signal aborts', async (t) => {
  const { fetch, call } = heldFetch();
  const { grid, page, handle, app, keys } = await showGrid(t, { fetch });
  assert.equal(handle.state.status, 'loading');
  grid.filter = 'a';
  await call(1);
  grid.filter = 'ab';
  const [[first], [second], [third]] = [await call(0), await call(1), await call(2)];
  third.resolve({ rows: [rowAt(3)], total: 1 });
  await page.idle();
  second.resolve({ rows: [rowAt(2)], total: 1 });
  first.reject(new Error('late'));
  await page.idle();
  assert.deepEqual([keys(), handle.state.status, app.errors], [[3], 'ready', []]);
  assert.deepEqual(
    [first, second, third].map(({ signal }) => signal.aborted),
    [true, true, false],
  );

  const refreshed = grid.refresh();
  const [last] = await call(3);
  await page.close();
  await refreshed;
  assert.ok(last.signal.aborted);
});

test('a failure shows no exception text, and can be retried', async (t) => {
  let error = new Error('password=hunter2');
  const fetch = (query) => (error ? Promise.reject(error) : pageOf(query));
  const { handle, app, page, keys } = await showGrid(t, { fetch });
  await page.idle();
  assert.deepEqual([handle.state.status, handle.state.failure, app.errors], ['failed', '', [error]]);
  error = new LiitinError('closed', 'The archive is closed.');
  await handle.call('retry');
  assert.deepEqual([handle.state.failure, app.errors.length], ['The archive is closed.', 1]);
  error = undefined;
  await handle.call('retry');
  assert.deepEqual([handle.state.status, handle.state.failure, keys().length], ['ready', '', 50]);
});

test('a service with smaller pages is asked for the rest, and one that runs dry is not', async (t) => {
  const fetch = ({ offset }) => pageOf({ offset, limit: offset < 60 ? 20 : 0 });
  const { handle, keys } = await showGrid(t, { fetch });
  await handle.call('show', { offset: 0, limit: 30 });
  assert.deepEqual(keys(), [...Array(30).keys()]);
  await handle.call('show', { offset: 40, limit: 100 });
  assert.equal(keys().length, 20);
});

test('mistakes in the application are named', async (t) => {
  const make = (options) => new Grid({ rowKey: 'id', columns, ...options });
  assert.throws(() => make({ rowKey: undefined }), /no rowKey/);
  assert.throws(() => make({ columns: [{ key: 'a' }, { key: 'a' }] }), /"a" is missing or repeated/);
  assert.throws(() => make({ columns: [{ key: 'a', width: '2fr' }] }), /use grow/);
  assert.throws(() => make({ sort: { column: 'id', direction: 'ascending' } }), /sortable column/);
  assert.throws(() => make({ rows: [], fetch: pageOf }), /has no fetch/);
  assert.throws(() => make().scrollToRow(-1), /no index/);
  assert.throws(() => (make().selection = [rowAt(1), rowAt(2)]), /"multiple"/);
  for (const [options, message] of [
    [{ fetch: () => [] }, /return { rows, total }/],
    [{ rows: [rowAt(1), rowAt(1)] }, /two rows have the key "1"/],
    [{ rows: [{}] }, /key is undefined/],
    [{ rows: [rowAt(1)], filter: {} }, /matches\(row, filter\)/],
    [{ columns: [{ key: 'a', component: () => 'text' }] }, /must return one/],
  ]) {
    const { app, page, handle } = await showGrid(t, options);
    await page.idle();
    assert.deepEqual([handle.state.status, handle.state.failure], ['failed', '']);
    assert.match(String(app.errors), message);
  }
});

test('an array is sorted and filtered, and left as it was', async (t) => {
  const rows = Object.freeze(
    ['item 10', null, 'Item 9', 'apple'].map((name, id) => ({ ...rowAt(id), name })),
  );
  const { grid, page, keys } = await showGrid(t, { rows });
  const after = async (change) => (Object.assign(grid, change), await page.idle(), keys());
  assert.deepEqual(await after({ sort: byName('ascending') }), [3, 2, 0, 1]);
  assert.deepEqual(await after({ sort: byName('descending') }), [0, 2, 3, 1]);
  assert.deepEqual(await after({ filter: ' 2 ITEM' }), [2]);
  assert.deepEqual([await after({ filter: 'hunter2' }), grid.total], [[], 0]);
  assert.deepEqual([await after({ filter: '', columns: [{ key: 'id' }] }), grid.sort], [[0, 1, 2, 3], null]);

  const custom = await showGrid(t, {
    rows,
    columns: [{ key: 'name', sortable: true, compare: (a, b) => b.id - a.id }],
    sort: byName('ascending'),
    filter: { from: 2 },
    matches: ({ id }, { from }) => id >= from,
  });
  await custom.page.idle();
  assert.deepEqual(custom.keys(), [3, 2]);
});

test('a selection survives scrolling and refresh, and only offered keys enter it', async (t) => {
  const { grid, handle, select } = await showGrid(t, { selectionMode: 'single' });
  const events = [];
  grid.on('select', ({ rows, previous, fromUser }) => events.push([rows[0]?.id, previous[0]?.id, fromUser]));
  grid.on('activate', ({ row }) => events.push(row));
  await select([1]);
  await select([2]);
  await select([2]);
  for (const keys of [[500], ['2'], [3, 4]]) await assert.rejects(select(keys), { code: 'refused' });
  await assert.rejects(handle.call('activate', 500), { code: 'refused' });
  await assert.rejects(handle.call('selectRange', { offset: 0, limit: 1 }), { code: 'refused' });
  await handle.call('show', { offset: 5000, limit: 50 });
  await grid.refresh();
  await assert.rejects(select([3]), { code: 'refused' });
  assert.deepEqual([grid.selection, handle.state.selectedKeys], [[rowAt(2)], [2]]);
  await handle.call('activate', 5001);
  grid.selection = [];
  assert.deepEqual(events, [[1, undefined, true], [2, 1, true], rowAt(5001), [undefined, 2, false]]);

  for (const change of [{ readOnly: true }, { readOnly: false, selectionMode: 'none' }]) {
    Object.assign(grid, change);
    await assert.rejects(select([5001]), { code: 'refused' });
  }
});

test('several rows are selected by key or by range, up to a limit', async (t) => {
  const { grid, handle, select } = await showGrid(t, { selectionMode: 'multiple' });
  await select([4, 2]);
  await Promise.all([700, 900].map((offset) => handle.call('selectRange', { offset, limit: 2 })));
  await select([700], false);
  assert.deepEqual(handle.state.selectedKeys, [4, 2, 701, 900, 901]);
  for (let offset = 0; offset < 10_000; offset += 1000)
    await handle.call('selectRange', { offset, limit: 1000 });
  await assert.rejects(handle.call('selectRange', { offset: 10_000, limit: 1 }), { code: 'too-large' });
  assert.equal(grid.selection.length, 10_000);
});

test('a slow range does not overrule a newer selection', async (t) => {
  const { fetch, call } = heldFetch();
  const { grid, handle } = await showGrid(t, { fetch, selectionMode: 'multiple' });
  const range = handle.call('selectRange', { offset: 0, limit: 5 });
  const [slow] = await call(1);
  grid.selection = [rowAt(9)];
  slow.resolve(pageOf(slow));
  await range;
  assert.deepEqual(grid.selection, [rowAt(9)]);
});

test("an array's selected rows follow their keys, and leave with them", async (t) => {
  const { grid, page, select } = await showGrid(t, { rows: [0, 1, 2].map(rowAt), selectionMode: 'multiple' });
  await select([0, 1]);
  grid.rows = [{ id: 1, name: 'Renamed' }];
  grid.filter = 'nothing';
  await page.idle();
  assert.deepEqual(grid.selection, [{ id: 1, name: 'Renamed' }]);
});

test('a page can restore only rows that are where it says', async (t) => {
  const { handle, keys } = await showGrid(t, { selectionMode: 'multiple' });
  const selected = [
    { key: 80_000, index: 80_010 },
    { key: 3, index: 3 },
    { key: 777_777, index: 4 },
  ];
  await handle.call('restore', { range: { offset: 600, limit: 2 }, sort: byName('ascending'), selected });
  const { selectedKeys, sortedBy } = handle.state;
  assert.deepEqual([keys(), selectedKeys, sortedBy], [[600, 601], [80_000, 3], byName('ascending')]);
});

test('cell components live only while their rows are loaded, and old rows are freed', async (t) => {
  const [clicks, rows] = [[], []];
  const component = (row) => {
    const button = new Button({ caption: row.name });
    button.on('click', () => clicks.push(row.id));
    rows.push(new WeakRef(row));
    return button;
  };
  const { app, handle, grid } = await showGrid(t, { columns: [{ key: 'open', component }] });
  const button = (caption) => handle.find('lt-button', { caption });
  const [gone, staying] = [button('Row 0'), button('Row 40')];
  await handle.call('show', { offset: 30, limit: 50 });
  await staying.click();
  await assert.rejects(gone.click(), { code: 'refused' });
  assert.deepEqual([clicks, rows.length], [[40], 80]);

  for (let offset = 0; offset < 1e6; offset += 50_000) await handle.call('show', { offset, limit: 50 });
  await grid.refresh();
  assert.equal(app.stats().components, 51);
  if (globalThis.gc) await until(() => (globalThis.gc(), rows.filter((row) => row.deref()).length <= 100));
});
