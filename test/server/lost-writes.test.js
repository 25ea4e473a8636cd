import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open, Probe, show, startApp } from '../support/app.js';

const later = () => new Promise(setImmediate);

for (const [change, expected] of [
  [(data, n) => (data.all ??= []).push(n), { all: [1, 2] }],
  [(data, n) => (data.all ||= [0]).unshift(n), { all: [2, 1, 0] }],
  [(data, n) => (data.all || (data.all = [])).push({ n }), { all: [{ n: 1 }, { n: 2 }] }],
  [(data, n) => ((data.all ??= [])[n - 1] = n), { all: [1, 2] }],
  [(data, n) => ((data.all ??= {})[n] = n), { all: { 1: 1, 2: 2 } }],
  [(data) => (data.all ??= { count: 0 }).count++, { all: { count: 2 } }],
  [(data, n) => (data.all ??= { list: [] }).list.push(n), { all: { list: [1, 2] } }],
  [(data, n) => ((data.a ??= {}).b ??= []).push(n), { a: { b: [1, 2] } }],
  [(data, n) => ((data.rows ??= [])[0] ??= []).push(n), { rows: [[1, 2]] }],
  [(data, n) => (data.all ??= new Set()).add(n), { all: new Set([1, 2]) }],
  [(data, n) => (data.all ??= new Map()).set(0, n), { all: new Map([[0, 2]]) }],
  [
    (data, n) => {
      let list = (data.map ??= new Map()).get('k');
      if (!list) data.map.set('k', (list = []));
      list.push(n);
    },
    { map: new Map([['k', [1, 2]]]) },
  ],
  [
    (data, n) => {
      const list = (data.all ??= []);
      list.push(n);
      data.all.push(0);
      list.push(n);
    },
    { all: [1, 0, 1, 2, 0, 2] },
  ],
  [async (data, n) => (data.all ??= []).push(await later().then(() => n)), { all: [1, 2] }],
]) {
  test(`state keeps the first change of ${String(change).replace(/\s+/g, ' ')}`, async (t) => {
    for (const pause of [false, true]) {
      const probe = new Probe({ data: {} });
      const { page, handle } = await show(t, probe);
      for (const n of [1, 2]) {
        const outcome = change(probe.data, n);
        if (pause || outcome instanceof Promise) await Promise.all([outcome, page.idle()]);
      }
      assert.deepEqual(probe.data, expected);
      await page.idle();
      assert.deepEqual(handle.state.data, expected);
    }
  });
}

test('so does a key itself, and an empty value that is filled right after it was assigned', async (t) => {
  const probe = new Probe();
  const { page, handle } = await show(t, probe);
  (probe.data ??= { n: 0 }).n++;
  assert.equal(probe.data.n, 1);
  (probe.items = []).push(1, 2);
  await page.idle();
  assert.deepEqual([handle.state.data, handle.state.items], [{ n: 1 }, [1, 2]]);
});

test('any other object is a copy still', async () => {
  const [probe, other, row, own, defaults] = [new Probe({ data: {} }), new Probe(), { n: 0 }, [], ['a']];
  for (row.n of [1, 2]) (probe.data.rows ??= []).push(row);
  probe.items = own;
  own.push(1);
  probe.items.push(1);
  probe.data.tags ??= defaults;
  other.data ??= defaults;
  probe.data.tags.push('b');
  await later();
  defaults.push('c');
  assert.deepEqual([probe.data, probe.items], [{ rows: [{ n: 1 }, { n: 2 }], tags: ['a', 'b'] }, [1]]);
  assert.deepEqual([other.data, defaults], [['a'], ['a', 'c']]);
});

test('a look at an empty key long ago does not tie the next value to its original', async () => {
  const [probe, own] = [new Probe(), []];
  assert.equal(probe.data, null);
  await later();
  probe.data = own;
  await later();
  own.push(1);
  assert.deepEqual(probe.data, []);
});

test('an index far past the end of an array is refused before the gap is filled', () => {
  const { items } = new Probe();
  for (const key of [4e9, 'length']) assert.throws(() => (items[key] = 4e9), /gap.*Use a Map/);
  items[2] = 1;
  assert.deepEqual(items, [undefined, undefined, 1]);
});

test('a value that cannot travel is reported when it is found in an original', async (t) => {
  const probe = new Probe();
  const { app, page } = await show(t, probe);
  (probe.data ??= {}).run = () => {};
  await page.idle();
  assert.match(app.errors[0].message, /a function cannot be sent/);
});

for (const kind of ['shared', 'persistent']) {
  async function values(t) {
    const app = startApp(t, () => {});
    await open(t, app);
    let count = 0;
    return (initial) => (kind === 'shared' ? app : app.uis[0])[kind](`value ${count++}`, initial);
  }

  test(`${kind}: update applies a change in place`, async (t) => {
    const make = await values(t);
    for (const [initial, change, expected] of [
      [[1], (list) => void list.push(2), [1, 2]],
      [[1], (list) => void (list.includes(1) || list.push(1)), [1]],
      [[1, 2], (list) => void list.splice(0, 1), [2]],
      [{ a: { n: 1 } }, ({ a }) => void a.n++, { a: { n: 2 } }],
      [new Map(), (map) => void map.set(1, 2), new Map([[1, 2]])],
      [[1], (list) => (list.push(2), list.slice(-1)), [2]],
      [[1], (list) => (list.pop(), null), null],
      [[1], () => undefined, undefined],
      [1, (n) => `${n}`, '1'],
      [{ next: { next: null } }, ({ next }) => next, { next: null }],
      [{ n: null }, (value) => value.n, null],
    ]) {
      const stored = await make(initial);
      assert.deepEqual([await stored.update(change), stored.value], [expected, expected], String(change));
    }
  });

  test(`${kind}: update refuses what its function returned by accident`, async (t) => {
    const make = await values(t);
    for (const [initial, change] of [
      [[1], (list) => list.push(2)],
      [[{}], (list) => list.pop()],
      [[1, 2], (list) => list.splice(0, 1)],
      [[1, 2], (list) => list.splice(5, 1)],
      [[[1], [2]], (lists) => lists.shift()],
      [{ open: 1 }, (value) => (value.open = null)],
      [{ list: [1, 2] }, ({ list }) => list.sort()],
      [new Set(), (set) => set.delete(1)],
      [{ n: 1 }, (value) => value.n++],
      [{ a: {} }, (value) => (value.a = { n: 1 })],
      [1, (n) => void (n + 1)],
    ]) {
      const stored = await make(initial);
      await assert.rejects(stored.update(change), /nothing was stored, as update's function returned/);
      assert.deepEqual(stored.value, initial);
    }
  });

  test(`${kind}: no part of value takes a change that would never be stored`, async (t) => {
    const { value } = await (await values(t))({ map: new Map([[[], 1]]), set: new Set(), date: new Date(0) });
    assert.throws(() => [...value.map.keys()][0].push(1), TypeError);
    for (const change of [() => value.map.set(1, 1), () => value.set.add(1), () => value.date.setTime(1)])
      assert.throws(change, /cannot be changed in place/);
  });
}
