// What real columns hold, sorted and filtered.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Grid } from 'liitin/server';
import { show } from '../support/app.js';

const locales =
  'en-US en-IN de-DE de-CH fr-FR fi-FI es-ES nl-NL pt-BR pl-PL ru-RU tr-TR ar-EG fa-IR he-IL bn-BD ja-JP'.split(
    ' ',
  );

/** A grid of one column, and functions that give the values that it then shows. */
async function showColumn(t) {
  const grid = new Grid({ rowKey: 'id', columns: [{ key: 'value', sortable: true }], rows: [] });
  const { page, handle, app } = await show(t, grid);
  const arrange = async (values, change) => {
    Object.assign(grid, { rows: values.map((value, id) => ({ id, value })), sort: null, filter: '' }, change);
    await page.idle();
    assert.deepEqual([grid.status, app.errors], ['ready', []]);
    return handle.state.loaded.rows.map(({ key }) => values[key]);
  };
  const sorted = (values, direction = 'ascending') =>
    arrange(values, { sort: { column: 'value', direction } });
  return {
    sorted,
    filtered: (values, filter) => arrange(values, { filter }),
    async assertOrder(values, message) {
      const mixed = [...values.filter((_, at) => at % 2), ...values.filter((_, at) => !(at % 2)).reverse()];
      assert.deepEqual(await sorted(mixed), values, message);
      assert.deepEqual(await sorted(mixed, 'descending'), values.toReversed(), message);
    },
  };
}

test('numbers sort by amount, whatever their type', async (t) => {
  const { assertOrder } = await showColumn(t);
  const decimal = { valueOf: () => '7.25', toString: () => '7.25' };
  for (const values of [
    [
      -Infinity,
      -10n,
      '-9.5',
      -1,
      '-0.25',
      0,
      1e-7,
      '.5',
      '0.75',
      2,
      '2b',
      decimal,
      '10',
      11n,
      '1e3',
      Infinity,
    ],
    [2 ** 53, 2n ** 53n + 1n, '9007199254740994', '9007199254740995', 10n ** 30n],
    ['1.2.9', '1.2.10', '1.9', '1.10', '2'],
    ['9.0.0.1', '10.0.0.2', '10.0.0.10', '192.168.100.200'],
    ['item 2', 'Item 9', 'item 10'],
    ['2025-12-31', '2026-02-01', '2026-10-01'],
    [3, 'x10', 'y'],
    [3, new Date(-1), new Date(0), new Date(2e12), false, true, 'apple'],
  ])
    await assertOrder(values);
});

test('gaps come last either way, in the order that they had', async (t) => {
  const { sorted } = await showColumn(t);
  const gaps = [NaN, null, '', undefined, new Date(NaN), '  ', Object.create(null)];
  const values = [gaps[0], 2, ...gaps.slice(1, 4), 1, ...gaps.slice(4), 3];
  assert.deepEqual(await sorted(values), [1, 2, 3, ...gaps]);
  assert.deepEqual(await sorted(values, 'descending'), [3, 2, 1, ...gaps]);
});

test('numbers sort by amount as each language writes them', async (t) => {
  const { assertOrder } = await showColumn(t);
  const amounts = [-12345.5, -20, -3.25, 0.5, 0.75, 9, 999, 1234, 12345.5, 123456, 1234567.25];
  const styles = [
    {},
    { minimumFractionDigits: 2 },
    { style: 'currency', currency: 'GBP', currencyDisplay: 'narrowSymbol' },
  ];
  for (const locale of locales) {
    for (const style of styles)
      await assertOrder(amounts.map(new Intl.NumberFormat(locale, style).format), locale);
  }
});

test('a filter finds a text however it is spelt', async (t) => {
  const { filtered } = await showColumn(t);
  for (const [text, filter] of [
    ['Café', 'cafe\u0301'],
    ['Cafe\u0301', 'CAFÉ'],
    ['Việt', 'vie\u0302\u0323t'],
    ['한글', '한글'.normalize('NFD')],
    ['Straße', 'STRASSE'],
    ['İstanbul', 'istanbul'],
    ['ISPARTA', 'ısparta'],
    ['ΟΔΟΣ', 'οδοσ'],
    ['ｶﾞｲﾄﾞ', 'ガイド'],
    ['ABC', 'ａｂｃ'],
    ['oﬃce', 'office'],
    ['O’Brien', "o'brien"],
    ['co\u00adoperate', 'cooperate'],
    ['1–5', '1-5'],
    ['a.*(b', '.*('],
    [10n ** 20n, '100000000000000000000'],
  ])
    assert.deepEqual(await filtered([null, text, 'other', NaN], filter), [text], filter);
  assert.deepEqual(await filtered(['saari', 'sääri', 'sa\u0308a\u0308ri'], 'saa'), ['saari']);
});

test('a filter finds the numbers and months of each language as a keyboard gives them', async (t) => {
  const { filtered } = await showColumn(t);
  for (const locale of locales) {
    const numbers = [-987, 987, 12].map(new Intl.NumberFormat(locale).format);
    assert.deepEqual(await filtered(numbers, '-987'), [numbers[0]], locale);
    const { format } = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
    const months = [1, 7].map((month) => format(Date.UTC(2026, month, 15)));
    for (const month of months)
      assert.deepEqual(
        await filtered(months, month.toLocaleUpperCase(locale).normalize('NFD')),
        [month],
        locale,
      );
  }
});
