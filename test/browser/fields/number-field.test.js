import { expect, fixture } from '@open-wc/testing';
import { setWords } from 'liitin/elements';
import { connection, control, onServer, until } from '../support/page.js';
import { connected, message, press, retype, serverHas, serverSets, type } from './support.js';

const local = (attributes) => fixture(`<lt-number-field ${attributes}></lt-number-field>`);
const remote = (init, lang = 'en') =>
  connected('NumberField', init, `<p lang="${lang}"><lt-number-field connect="it"></lt-number-field></p>`);

/** The value that text gives, or the reason why it gives none. */
function read(field, text) {
  control(field).value = text;
  return field.validationMessage || field.value;
}

const NO_NUMBER = 'Enter a number.';
const readings = {
  en: [
    [1234.5, '1,234.5', '1234.50', ' 1234.5\t', '+1234.5', '1 234.5', '１，２３４．５', '١٢٣٤.٥'],
    [-0.5, '-0.5', '−0.5', '－０．５', '-.5', '–0.5'],
    [5, '5.', '005'],
    [null, '', '  '],
    [
      'Write the number like 1234.5.',
      '4,1',
      '0,123',
      '1,23,456',
      '1.234,5',
      '1.2.3',
      '1 2',
      '1,234 567',
      ',123',
      '1234,567',
    ],
    [NO_NUMBER, 'abc', '12abc', '0x10', '1e3', 'Infinity', '5²', '--1', '1-', '-', '.'],
    ['Write the number without “%”.', '5%'],
    ['This number has too many digits.', '9007199254740993', '9'.repeat(400), `0.${'0'.repeat(400)}1`],
  ],
  de: [
    [4.1, '4,1'],
    [1234, '1.234'],
    [1234567.5, '1.234.567,5'],
    ['Write the number like 1234,5.', '4.1', '1,234.5'],
  ],
  fr: [
    [1234.5, '1 234,5', '1\u00a0234,5', '1\u202f234,5', '1234.5'],
    ['Write the number like 1234,5.', '1.234', '1,234.5'],
  ],
  'de-CH': [[1234.5, "1'234.5", '1’234.5']],
  'en-IN': [[1234567, '12,34,567', '1,234,567']],
  'ar-EG': [[-1234.5, '\u061c-١٬٢٣٤٫٥', '-1234.5']],
  'not a language': [[12, '12']],
};

describe('<lt-number-field>', () => {
  for (const [lang, groups] of Object.entries(readings)) {
    it(`reads numbers as they are written in ${lang}`, async () => {
      const field = await local(`lang="${lang}"`);
      for (const [expected, ...texts] of groups)
        for (const text of texts) expect([read(field, text), control(field).value]).to.eql([expected, text]);
    });
  }

  it('reads back what it, or the browser, writes in any language', async () => {
    const field = await local('');
    for (field.lang of [
      'en',
      'de',
      'de-AT',
      'fi',
      'sv',
      'es',
      'pt-BR',
      'he',
      'fa',
      'ar-EG',
      'hi',
      'bn',
      'my',
      'ja',
    ]) {
      for (const value of [0, -1234567.891, 0.1 + 0.2, 1e21, 1.5e-30, Number.MAX_SAFE_INTEGER]) {
        field.value = value;
        await field.updateComplete;
        for (const text of [
          control(field).value,
          value.toLocaleString(field.lang, { maximumSignificantDigits: 21 }),
        ])
          expect(read(field, text), `${text} in ${field.lang}`).to.equal(value);
      }
    }
  });

  it('lets "-0.50" be typed key by key, with no complaint and no echo in the way', async () => {
    const field = await remote();
    field.focus();
    const steps = [];
    for (const key of '-0.50') {
      await type(key);
      steps.push([await serverHas(), control(field).value, message(field)]);
    }
    expect(steps).to.eql([
      [null, '-', ''],
      [0, '-0', ''],
      [0, '-0.', ''],
      [-0.5, '-0.5', ''],
      [-0.5, '-0.50', ''],
    ]);
  });

  it('keeps bad text in sight, says why after a pause, and gives the server no value', async () => {
    const field = await remote({ value: 7 });
    await retype(field, '4,1');
    expect([field.value, field.validity.badInput, await serverHas()]).to.eql([null, true, null]);
    await until(() => message(field));
    expect([control(field).value, control(field).ariaInvalid, field.matches(':state(invalid)')]).to.eql([
      '4,1',
      'true',
      true,
    ]);
    expect(await serverHas('inputError')).to.equal(message(field));
    await type('00');
    expect([await serverHas(), message(field), field.matches(':state(invalid)')]).to.eql([4100, '', false]);
  });

  it("gives way to the server's value, null included", async () => {
    const field = await remote();
    for (const [value, text] of [
      [null, ''],
      [2, '2'],
    ]) {
      await retype(field, 'abc');
      field.blur();
      await serverSets({ value });
      expect([control(field).value, message(field), field.validity.valid]).to.eql([text, '', true]);
    }
  });

  it('holds to its bounds, and judges the text again when they move', async () => {
    const field = await remote({ min: 10, max: 20, step: 0.5 }, 'de');
    for (const [text, flag, reason] of [
      ['21', 'rangeOverflow', 'Enter 20 or less.'],
      ['10,2', 'stepMismatch', 'Enter a multiple of 0,5.'],
      ['9', 'rangeUnderflow', 'Enter 10 or more.'],
    ]) {
      await retype(field, text);
      await press('Enter');
      expect([await serverHas(), field.validity[flag], message(field)]).to.eql([null, true, reason]);
    }
    await serverSets({ min: 0 });
    expect([await serverHas(), message(field)]).to.eql([9, '']);
    await serverSets({ max: 5 });
    expect([await serverHas(), message(field)]).to.eql([9, 'Enter 5 or less.']);
  });

  it('writes its value anew when the language changes', async () => {
    const field = await remote({ value: 1234.5, step: 0.01 });
    expect(control(field).value).to.equal('1234.50');
    field.parentElement.lang = 'de';
    await until(() => control(field).value === '1234,50');
    expect(await serverHas()).to.equal(1234.5);
  });

  it('steps with the arrow keys, within its bounds', async () => {
    const field = await remote({ step: 0.1, min: 0, max: 0.3 });
    field.focus();
    const values = [];
    for (const key of ['Up', 'Up', 'Up', 'Up', 'Down']) {
      await press(`Arrow${key}`);
      values.push(field.value);
    }
    expect([values, await serverHas()]).to.eql([[0.1, 0.2, 0.3, 0.3, 0.2], 0.2]);
  });

  it('sends bad text as `sync` says, before the next call', async () => {
    const field = await remote({ value: 1, sync: 'deferred' });
    await onServer(({ kept }) => void kept.it.on('enter', () => (kept.it.caption = kept.it.inputError)));
    await retype(field, 'x');
    expect(await serverHas()).to.equal(1);
    await press('Enter');
    await connection.idle();
    expect(field.caption).to.equal(NO_NUMBER);
  });

  it('takes text from an attribute or a script, as frameworks give it', async () => {
    const field = await local('lang="de" value="" min=""');
    expect([field.value, field.min]).to.eql([null, null]);
    expect(['4.5', '', 'abc', NaN, 2].map((value) => ((field.value = value), field.value))).to.eql([
      4.5,
      null,
      null,
      null,
      2,
    ]);
  });

  it('has words that can be replaced while they are shown', async () => {
    const field = await remote({}, 'fi');
    await retype(field, 'abc');
    field.blur();
    setWords({ numberInvalid: 'Anna luku.' }, 'fi');
    await until(() => message(field) === 'Anna luku.');
    expect(await serverHas('inputError')).to.equal('Anna luku.');
  });
});
