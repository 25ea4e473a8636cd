import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseNumber } from '../../dist/elements/components/number-field/number-text.js';
import { LOCALES, misreadNumbers, numberSpellings } from '../support/spellings.js';

function read(text, language) {
  const parsed = parseNumber(text, language);
  return parsed.sign ? `sign ${parsed.sign}` : parsed;
}

for (const [language, groups] of Object.entries(numberSpellings)) {
  test(`numbers are read as people write them in ${language}`, () => {
    const wrong = groups.flatMap(([expected, ...texts]) =>
      texts.flatMap((text) => (read(text, language) === expected ? [] : `${text}: ${read(text, language)}`)),
    );
    assert.deepEqual(wrong, []);
  });
}

test('every style in which Intl writes a number is read back, or refused for its sign', () => {
  assert.deepEqual(
    LOCALES.flatMap((language) => misreadNumbers(language, read)),
    [],
  );
});
