import { expect, fixture } from '@open-wc/testing';
import { misreadDates, misreadNumbers } from '../../support/spellings.js';
import { control, until } from '../support/page.js';
import { connected, message, paste, retype, serverHas } from './support.js';

const tags = { DateField: 'lt-date-field', NumberField: 'lt-number-field' };
const SEVERAL_DATES = 'These are several values. Enter one date.';
const SEVERAL_NUMBERS = 'These are several values. Enter one number.';

/** How it is given, the text, and the value that the server gets or else the message. */
const samples = {
  'DateField en-US': [
    [retype, '12/31/26', '2026-12-31'],
    [retype, '2026-12-31', '2026-12-31'],
    [paste, '2026-12-30', '2026-12-30'],
    [paste, '12/29/2026 0:00\r\n', '2026-12-29'],
    [paste, 'Mon, 28 Dec 2026 23:30:00 -0800', '2026-12-28'],
    [paste, '12/30/2026\t12/31/2026\r\n', SEVERAL_DATES],
    [paste, '12\r\n31\r\n2026\r\n', SEVERAL_DATES],
    [paste, '31/12/2026', /order of day and month.*12\/31\/\d{4}/],
    [paste, '2/30/2026', 'The calendar has no such day.'],
  ],
  'DateField de': [
    [retype, '4.3.26', '2026-03-04'],
    [paste, 'Donnerstag, 5. März 2026 um 10:30', '2026-03-05'],
  ],
  'NumberField en-US': [
    [paste, '12\t345', SEVERAL_NUMBERS],
    [paste, '$1,234.50', 1234.5],
    [paste, '12\r\n345\r\n', SEVERAL_NUMBERS],
    [paste, ' (1,234.50)\r\n', -1234.5],
    [paste, '45%', 'Write the number without “%”.'],
  ],
  'NumberField ar': [[retype, '١٢٫٥', 12.5]],
};

const LOCALES = 'en-US en-IN de-CH fr es fi sv ru he ar-EG fa th ja ko zh-CN';

describe('what people type and paste', () => {
  for (const [name, cases] of Object.entries(samples)) {
    const [Class, lang] = name.split(' ');
    it(`is read as they meant it by a ${Class} in ${lang}`, async () => {
      const field = await connected(
        Class,
        {},
        `<${tags[Class]} lang="${lang}" connect="it"></${tags[Class]}>`,
      );
      for (const [give, text, expected] of cases) {
        await give(field, text);
        const outcome = (await serverHas()) ?? (await serverHas('inputError'));
        expect(outcome, text).to[expected instanceof RegExp ? 'match' : 'equal'](expected);
        if (field.value === null) await until(() => message(field) === outcome);
      }
    });
  }
});

describe("every style of this browser's Intl", () => {
  async function readerOf(tag, lang) {
    const field = await fixture(`<${tag} lang="${lang}"></${tag}>`);
    return (text) => {
      control(field).value = text;
      return field.value ?? field.validationMessage.replace(/^Write the number without/, 'sign');
    };
  }

  for (const lang of LOCALES.split(' ')) {
    it(`is read back in ${lang}`, async () => {
      expect(misreadDates(lang, await readerOf('lt-date-field', lang))).to.eql([]);
      expect(misreadNumbers(lang, await readerOf('lt-number-field', lang))).to.eql([]);
    });
  }
});
