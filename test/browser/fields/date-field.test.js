import { expect, fixture } from '@open-wc/testing';
import { control, onServer, part, until } from '../support/page.js';
import {
  click,
  connected,
  message,
  press,
  pressWith,
  retype,
  serverHas,
  serverSets,
  type,
} from './support.js';

const local = (attributes) => fixture(`<lt-date-field ${attributes}></lt-date-field>`);
const remote = (init) =>
  connected('DateField', init, '<lt-date-field lang="en-US" connect="it"></lt-date-field>');

const calendarOf = (field) => field.shadowRoot.querySelector('[popover]')?.shadowRoot;
const cursorOf = (field) => calendarOf(field).activeElement.ariaLabel;
const dayOf = (field, label) => calendarOf(field).querySelector(`td[aria-label*="${label}"]`);

function record(field, ...types) {
  const seen = [];
  for (const name of types) field.addEventListener(name, () => seen.push(`${name} ${field.value}`));
  return seen;
}

async function open(field) {
  field.focus();
  await pressWith('Alt', 'ArrowDown');
  await until(() => calendarOf(field)?.activeElement && calendarOf(field).host.style.translate);
}

describe('the text of <lt-date-field>', () => {
  for (const text of ['12/31/2026', '2026-12-31', '12312026', 'Dec 31, 2026']) {
    it(`gives the server no other date on the way to ${text}`, async () => {
      const field = await remote();
      await onServer(({ kept }) => void kept.it.on('change', ({ value }) => (kept.it.description += value)));
      field.focus();
      for (const key of text) {
        await type(key);
        await serverHas();
      }
      expect(await serverHas('description')).to.equal('2026-12-31');
    });
  }

  for (const key of ['Enter', 'Tab']) {
    it(`is finished by ${key}, with one change event, and then shows how it was read`, async () => {
      const field = await remote();
      const seen = record(field, 'change');
      await retype(field, '1/2/20');
      expect(await serverHas()).to.equal(null);
      await press(key);
      expect([await serverHas(), control(field).value]).to.eql(['2020-01-02', '01/02/2020']);
      field.blur();
      expect(seen).to.eql(['change 2020-01-02']);
    });
  }

  it('is cleared by a null from either side, however much of it is there', async () => {
    const field = await remote();
    for (const text of ['12/', '12/31/20']) {
      for (const clear of [() => serverSets({ value: null }), () => (field.value = null)]) {
        await retype(field, text);
        await clear();
        expect([await serverHas('inputError'), control(field).value, message(field)]).to.eql(['', '', '']);
      }
    }
  });

  it('asks for the century if only the earlier one is within the bounds', async () => {
    const field = await local('lang="en-US" max="2026-01-01"');
    await retype(field, '5/6/30');
    expect([field.value, field.validationMessage]).to.eql([null, 'Write the year with four digits.']);
  });

  it('follows the language, in its value and its hint, and keeps a placeholder', async () => {
    const field = await local('value="2026-03-04"');
    for (const [lang, ...expected] of [
      ['en-US', '03/04/2026', 'mm/dd/yyyy'],
      ['de', '04.03.2026', 'tt.mm.jjjj'],
      ['ja', '2026/03/04', '年/月/日'],
    ]) {
      field.lang = lang;
      await until(() => control(field).value === expected[0]);
      expect([field.value, control(field).placeholder]).to.eql(['2026-03-04', expected[1]]);
    }
    field.placeholder = 'Any day';
    await field.updateComplete;
    expect(control(field).placeholder).to.equal('Any day');
  });
});

describe('the calendar of <lt-date-field>', () => {
  it('is worked by keyboard, and gives the focus back', async () => {
    const field = await remote({ value: '2026-01-31' });
    const seen = record(field, 'input', 'change', 'enter');
    await open(field);
    expect(part(field, 'calendar-button').ariaExpanded).to.equal('true');
    for (const [key, day] of [
      ['PageDown', 'Saturday, February 28, 2026'],
      ['ArrowRight', 'Sunday, March 1, 2026'],
      ['ArrowDown', 'Sunday, March 8, 2026'],
      ['End', 'Saturday, March 14, 2026'],
      ['ArrowUp', 'Saturday, March 7, 2026'],
      ['Home', 'Sunday, March 1, 2026'],
    ]) {
      await press(key);
      expect(cursorOf(field), key).to.equal(day);
    }
    await pressWith('Shift', 'PageUp');
    await press('Enter');
    expect([await serverHas(), calendarOf(field), control(field).matches(':focus')]).to.eql([
      '2025-03-01',
      undefined,
      true,
    ]);
    expect(seen).to.eql(['input 2025-03-01', 'change 2025-03-01']);
  });

  it('is opened and picked from by Space and by Enter on its button, with no form submitted', async () => {
    const form = await fixture(
      '<form><lt-date-field lang="en-US" value="2026-01-01"></lt-date-field></form>',
    );
    const field = form.firstChild;
    form.addEventListener('submit', (event) => (event.preventDefault(), expect.fail('submitted')));
    field.focus();
    await press('Tab');
    for (const key of [' ', 'Enter']) {
      await press(key);
      await until(() => calendarOf(field)?.activeElement);
      await press('ArrowRight');
      await press(key);
      expect([calendarOf(field), part(field, 'calendar-button').matches(':focus')]).to.eql([undefined, true]);
    }
    expect(field.value).to.equal('2026-01-03');
  });

  it('keeps Tab inside, and is closed by Escape with nothing changed', async () => {
    const field = await local('lang="en-US" value="2026-01-31"');
    await open(field);
    const stops = [];
    for (let count = 0; count < 5; count++) stops.push((await press('Tab'), cursorOf(field)));
    expect(stops.join()).to.equal(
      'Previous year,Previous month,Next month,Next year,Saturday, January 31, 2026',
    );
    await press('ArrowLeft');
    await press('Escape');
    expect([calendarOf(field), field.value, control(field).matches(':focus')]).to.eql([
      undefined,
      '2026-01-31',
      true,
    ]);
  });

  it('stays within the bounds, also when they move, and closes when the field is locked', async () => {
    const field = await remote({ value: '2026-03-10', min: '2026-03-09', max: '2026-03-20' });
    await open(field);
    await press('PageUp');
    expect(cursorOf(field)).to.equal('Monday, March 9, 2026');
    await click(dayOf(field, 'March 8,'));
    await serverSets({ min: '2026-03-15' });
    expect([cursorOf(field), field.value]).to.eql(['Sunday, March 15, 2026', '2026-03-10']);
    await serverSets({ readOnly: true });
    expect([calendarOf(field), control(field).matches(':focus')]).to.eql([undefined, true]);
  });

  it('replaces bad text, also with the day that the text may have meant', async () => {
    const field = await remote({ min: '2020-01-01', max: '2020-01-31' });
    for (const text of ['soon', '1/31/20']) {
      await retype(field, text);
      await open(field);
      await click(dayOf(field, 'January 31,'));
      expect([await serverHas(), control(field).value, message(field)]).to.eql([
        '2020-01-31',
        '01/31/2020',
        '',
      ]);
    }
  });

  it("has the language's week, calendar and direction", async () => {
    for (const [attributes, first, value] of [
      ['lang="de"', 'Montag', '2026-03-05'],
      ['lang="fa" dir="rtl"', 'شنبه', '2026-03-03'],
    ]) {
      const field = await local(`${attributes} value="2026-03-04"`);
      await open(field);
      expect(calendarOf(field).querySelector('th').ariaLabel).to.equal(first);
      await press('ArrowRight');
      await press('Enter');
      expect(field.value).to.equal(value);
    }
  });

  it('opens at the first and the last day that there is, however the years are counted', async () => {
    for (const lang of ['th', 'ja-u-ca-japanese', 'not a language']) {
      for (const value of ['0001-01-01', '9999-12-31']) {
        const field = await local(`lang="${lang}" value="${value}"`);
        await open(field);
        await press('Enter');
        expect([field.value, calendarOf(field)], lang).to.eql([value, undefined]);
      }
    }
  });

  it('passes axe', async () => {
    const field = await local('caption="Arrival" value="2026-03-10" min="2026-03-05"');
    await open(field);
    await expect(field).to.be.accessible();
  });
});
