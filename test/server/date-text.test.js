import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formatDate, readDate } from '../../dist/elements/components/date-field/date-text.js';
import { mayGoOn } from '../../dist/elements/components/date-field/typing.js';
import { dateSpellings, LOCALES, misreadDates } from '../support/spellings.js';

function read(text, language) {
  const { date, fault } = readDate(text, language);
  return date ?? fault;
}

for (const [language, groups] of Object.entries(dateSpellings)) {
  test(`dates are read as people write them in ${language}`, (t) => {
    t.mock.timers.enable({ apis: ['Date'], now: new Date(2026, 5, 15, 12) });
    const wrong = groups.flatMap(([expected, ...texts]) =>
      texts.flatMap((text) => (read(text, language) === expected ? [] : `${text}: ${read(text, language)}`)),
    );
    assert.deepEqual(wrong, []);
  });
}

test('every style in which Intl writes a date is read back, with or without a time', () => {
  assert.deepEqual(
    LOCALES.flatMap((language) => misreadDates(language, read)),
    [],
  );
});

test('what the field writes is read back as the same day', () => {
  for (const language of [...LOCALES, 'zh-u-ca-chinese', 'he-u-ca-hebrew', 'not a language']) {
    for (const date of ['0026-03-04', '1900-02-28', '1989-01-08', '2024-02-29', '2026-03-04', '9999-12-31'])
      assert.equal(read(formatDate(date, language), language), date, `${date} in ${language}`);
  }
  // There 2026-03-04 may be 3 April.
  assert.equal(read(formatDate('2026-03-04', 'ky'), 'ky'), '2026-03-04');
});

test('no other day comes up while one is typed', () => {
  for (const language of LOCALES) {
    for (const date of ['1850-01-12', '1999-11-21', '2000-02-29', '2026-12-31', '2101-10-10']) {
      const own = formatDate(date, language);
      const texts = [date, date.replaceAll('-', ''), own, own.replace(/\P{Nd}/gu, '')];
      for (const text of texts.filter((each) => read(each, language) === date)) {
        for (let length = 1; length < text.length; length++) {
          const typed = text.slice(0, length);
          const sent = mayGoOn(typed, length, language, {}) ? undefined : readDate(typed, language).date;
          assert.equal(sent ?? date, date, `${typed} on the way to ${text} in ${language}`);
        }
      }
    }
  }
});
