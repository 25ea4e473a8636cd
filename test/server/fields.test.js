import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Binder, Checkbox, DateField, NumberField, Select, signal, TextArea } from 'liitin/server';
import * as v from 'valibot';
import { recordMessages, show } from '../support/app.js';

const finland = { code: 'fi', name: 'Finland', secret: 'sauna' };
const sweden = { code: 'se', name: 'Sweden', secret: 'fika' };
const norway = { code: 'no', name: 'Norway', secret: 'fjord' };
const countries = (options) =>
  new Select({
    items: [finland, sweden],
    itemKey: ({ code }) => code,
    itemCaption: ({ name }) => name,
    ...options,
  });
const bad = { text: '4,1', reason: 'Enter a number.' };

function record(field, ...events) {
  const seen = [];
  for (const event of events) field.on(event, (detail) => void seen.push({ event, ...detail }));
  return seen;
}

test('each field takes an edit of its own type, and no other', async (t) => {
  const cases = [
    [TextArea, 'a\nb', [1, null]],
    [Checkbox, true, ['on', null]],
    [NumberField, -0.5, ['1', NaN, Infinity, {}, { text: 'x', reason: '' }]],
    [DateField, '2024-02-29', ['2023-02-29', '2024-2-9', '0000-01-01', '', new Date(0), 0]],
    [Select, null, [0, {}]],
  ];
  for (const [Field, good, wrong] of cases) {
    const field = new Field();
    const { handle } = await show(t, field);
    await handle.setValue(good);
    for (const value of wrong) await assert.rejects(handle.setValue(value), { code: 'invalid-argument' });
    assert.equal(field.value, good);
  }
});

test('a value or a bound of the wrong type throws where it is assigned', () => {
  assert.throws(() => new NumberField({ value: '4' }), /<lt-number-field> value: '4' will not do/);
  assert.throws(() => (new NumberField().max = NaN), /max: NaN will not do/);
  assert.throws(() => new DateField({ min: new Date(0) }), /min: .* Give a calendar date as 'YYYY-MM-DD'/);
  assert.throws(() => new DateField().bind('value', () => '2023-02-29'), /value: '2023-02-29'/);
  assert.equal(Object.assign(new DateField({ value: '2024-01-01' }), { value: undefined }).value, null);
});

test('an edit that is out of bounds is refused', async (t) => {
  const number = new NumberField({ min: 0, max: 1, step: 0.1 });
  const date = new DateField({ min: '2024-01-01', max: '2024-12-31' });
  for (const [field, allowed, refused] of [
    [number, [0, 1, 0.3, 0.7], [-0.1, 1.1, 0.25]],
    [date, ['2024-01-01', '2024-12-31'], ['2023-12-31', '2025-01-01']],
  ]) {
    const { handle } = await show(t, field);
    for (const value of allowed) await handle.setValue(value);
    for (const value of refused)
      await assert.rejects(handle.setValue(value), { code: 'refused', message: /must be/ });
    assert.equal(field.value, allowed.at(-1));
  }
});

test('bad input reads as null with a reason, and never shows in an event', async (t) => {
  const field = new NumberField({ value: 4 });
  const seen = record(field, 'change', 'validity');
  const { handle } = await show(t, field);
  await handle.setValue(bad);
  await handle.setValue({ ...bad, text: '4,12' });
  assert.deepEqual([field.value, field.inputError], [null, bad.reason]);
  field.value = null;
  assert.equal(field.inputError, '');
  assert.deepEqual(seen, [
    { event: 'change', value: null, previous: 4, fromUser: true },
    { event: 'validity', fromUser: true },
    { event: 'validity', fromUser: false },
  ]);
});

test('a bound that moves past the value leaves it, and makes it an input error', () => {
  const field = new NumberField({ value: 4 });
  const seen = record(field, 'change', 'validity');
  field.min = 5;
  assert.deepEqual([field.value, field.inputError], [4, 'It must be at least 5.']);
  assert.deepEqual(seen, [{ event: 'validity', fromUser: false }]);
});

test('bad input makes a binder dirty and blocks its commit, and discard clears it', async (t) => {
  const [field, model] = [new NumberField(), { age: null }];
  const binder = new Binder(v.object({ age: v.nullable(v.number()) })).bind('age', field);
  binder.read(model);
  const { handle, page } = await show(t, field);
  handle.registerRpc({ focus() {} });
  await handle.setValue(bad);
  assert.deepEqual([binder.dirty.value, binder.valid.value, field.errorMessage], [true, false, bad.reason]);
  assert.deepEqual([await binder.commit(), model], [false, { age: null }]);
  binder.discard();
  await page.idle();
  assert.deepEqual([binder.dirty.value, binder.valid.value, handle.state.value], [false, true, null]);
});

test("of a select's items only keys and captions travel", async (t) => {
  const select = countries({ value: { ...sweden } });
  const { handle, page } = await show(t, select);
  assert.equal(select.value, sweden);
  assert.deepEqual(handle.state.value, 'se');
  const messages = recordMessages(page);
  select.items = [...select.items, norway];
  await page.idle();
  assert.deepEqual(handle.state.items, [
    { key: 'fi', caption: 'Finland' },
    { key: 'se', caption: 'Sweden' },
    { key: 'no', caption: 'Norway' },
  ]);
  assert.doesNotMatch(JSON.stringify(messages), /Finland|fjord/);
});

test('a select turns a key into its item, and refuses one that is not on offer', async (t) => {
  const select = countries({ items: [finland, sweden, norway], itemDisabled: (item) => item === norway });
  const seen = record(select, 'change');
  const { handle } = await show(t, select);
  await handle.setValue('fi');
  for (const key of ['dk', 'no', '', '__proto__'])
    await assert.rejects(handle.setValue(key), { code: 'refused' });
  assert.equal(select.value, finland);
  assert.deepEqual(seen, [{ event: 'change', value: finland, previous: null, fromUser: true }]);
});

test('new items keep the choice by its key, or else empty it', () => {
  const select = countries({ value: finland });
  const seen = record(select, 'change');
  const renamed = { ...finland, name: 'Suomi' };
  select.items = [norway, renamed];
  assert.equal(select.value, renamed);
  select.items = [norway];
  assert.deepEqual(seen, [{ event: 'change', value: null, previous: renamed, fromUser: false }]);
  assert.throws(() => select.items.push(sweden), TypeError);
});

test('a value that is not among the items is kept and shown, but cannot be chosen again', async (t) => {
  const select = countries({ items: [], value: norway });
  select.items = [finland];
  const seen = record(select, 'change');
  const { handle } = await show(t, select);
  assert.deepEqual(handle.state.items.at(-1), { key: 'no', caption: 'Norway', disabled: true });
  await handle.setValue('fi');
  assert.deepEqual([handle.state.items.length, seen[0].previous], [1, norway]);
  await assert.rejects(handle.setValue('no'), { code: 'refused' });
});

test('items may be primitives, or have an id, or follow a signal', async (t) => {
  const items = signal([0, 1]);
  const select = new Select();
  select.bind('items', () => items.value);
  const { handle } = await show(t, select);
  items.value = [0, false, ''];
  for (const item of items.value) {
    await handle.setValue(String(item));
    assert.equal(select.value, item);
  }
  assert.equal(new Select({ items: [{ id: 7 }], itemCaption: () => 'Seven', value: { id: 7 } }).value.id, 7);
});

test('items that cannot be told apart or shown throw', () => {
  assert.throws(() => new Select({ items: [1, '1'] }), /two have the key "1"/);
  assert.throws(() => new Select({ items: [finland] }), /Give an itemKey/);
  assert.throws(() => new Select({ items: [{ id: 1 }] }), /Give an itemCaption/);
  assert.throws(() => new Select({ items: [null] }), /null is no item/);
  assert.throws(() => new Select({ items: 'ab' }), /must be an array/);
});
