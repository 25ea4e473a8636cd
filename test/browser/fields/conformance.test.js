import { expect, fixture } from '@open-wc/testing';
import { control, onServer, part, until } from '../support/page.js';
import './code-field.js';
import {
  click,
  connected,
  message,
  nextTask,
  press,
  pressWith,
  serverHas,
  serverSets,
  type,
} from './support.js';

const text = { empty: '', value: 'Ada', other: 'Bo', enter: () => type('Ada') };
/** `enter` gives an empty field `value` by keyboard, and `fill` as a password manager would. */
const fields = {
  TextField: { ...text, tag: 'lt-text-field' },
  PasswordField: { ...text, tag: 'lt-password-field' },
  TextArea: { ...text, tag: 'lt-text-area', submit: () => pressWith('Control', 'Enter') },
  NumberField: { tag: 'lt-number-field', empty: null, value: -0.5, other: 7, enter: () => type('-0.5') },
  // The same in any order of day and month.
  DateField: {
    tag: 'lt-date-field',
    empty: null,
    value: '2024-03-03',
    other: '1999-12-31',
    enter: () => type('03032024'),
  },
  Checkbox: {
    tag: 'lt-checkbox',
    empty: false,
    value: true,
    other: false,
    submitted: 'on',
    enter: () => type(' '),
    fill: (input) => (input.checked = true),
  },
  Select: {
    tag: 'lt-select',
    init: { items: ['Ada', 'Bo'] },
    attributes: `items='["Ada", "Bo"]'`,
    empty: null,
    value: 'Ada',
    other: 'Bo',
    enter: () => press('ArrowDown'),
  },
  // A user's own.
  CodeField: { ...text, tag: 'my-code-field', empty: null, value: 'ADA', other: 'BO' },
};

for (const [Class, kind] of Object.entries(fields)) {
  const { tag, init, attributes = '', empty, value, other, enter } = kind;
  const {
    submitted = `${value}`,
    submit = () => press('Enter'),
    fill = (input) => (input.value = value),
  } = kind;
  const markup = (own = '') => `<${tag} id="it" name="it" ${attributes} ${own}></${tag}>`;
  const data = (field) => new FormData(field.form).get('it');

  async function local(own, around = (inner) => inner) {
    const field = (await fixture(`<form>${around(markup(own))}</form>`)).querySelector(tag);
    await field.updateComplete;
    return field;
  }
  const remote = (state, after = '') =>
    connected(
      Class,
      { ...init, name: 'it', ...state },
      `<form><${tag} connect="it"></${tag}>${after}</form>`,
    );

  describe(`<${tag}> as a field`, () => {
    it('takes input by keyboard, and gives it to the page, its form and the server', async () => {
      const field = await remote();
      const events = new Set();
      for (const name of ['input', 'change']) field.form.addEventListener(name, () => events.add(name));
      expect(field.value).to.equal(empty);
      field.focus();
      await enter();
      field.blur();
      expect([field.value, data(field), await serverHas()]).to.eql([value, submitted, value]);
      expect([...events]).to.eql(['input', 'change']);
    });

    it("shows the server's value, and sends a script's", async () => {
      const field = await remote({ value });
      expect([field.value, data(field)]).to.eql([value, submitted]);
      field.value = other;
      expect(await serverHas()).to.equal(other);
    });

    it('works with no server, and a reset goes back to the attribute', async () => {
      const field = await local(`value="${value}"`);
      expect([field.value, data(field), field.form.elements.it.localName]).to.eql([value, submitted, tag]);
      field.value = empty;
      await field.updateComplete;
      expect(data(field)).to.equal(Class === 'Checkbox' ? null : '');
      field.form.reset();
      expect([field.value, data(field)]).to.eql([value, submitted]);
    });

    it("goes back to the server's value on a reset, and tells the server", async () => {
      const field = await remote({ value });
      field.value = other;
      expect(await serverHas()).to.equal(other);
      field.form.reset();
      expect([field.value, await serverHas()]).to.eql([value, value]);
    });

    it('is invalid while required and empty, or while it has an error message', async () => {
      const field = await local('required');
      expect([field.validity.valueMissing, field.form.checkValidity(), field.matches(':invalid')]).to.eql([
        true,
        false,
        true,
      ]);
      field.value = value;
      expect([field.checkValidity(), field.form.checkValidity()]).to.eql([true, true]);
      field.errorMessage = 'Taken';
      expect([field.validity.customError, field.validationMessage, message(field)]).to.eql([
        true,
        'Taken',
        'Taken',
      ]);
      expect(control(field).getAttribute('aria-invalid')).to.equal('true');
    });

    it("is named and activated by the page's label", async () => {
      const field = await local('', (inner) => `<label for="it">Mine</label>${inner}`);
      expect([field.labels.length, control(field).ariaLabel]).to.eql([1, 'Mine']);
      await click(field.labels[0]);
      expect(control(field).matches(':focus')).to.equal(true);
      expect(field.value).to.equal(Class === 'Checkbox' ? true : empty);
      await expect(field.form).to.be.accessible();
    });

    it('is disabled, and left out of the form, by a fieldset', async () => {
      const field = await local(`value="${value}"`, (inner) => `<fieldset disabled>${inner}</fieldset>`);
      expect([control(field).disabled, data(field)]).to.eql([true, null]);
      field.parentElement.disabled = false;
      await field.updateComplete;
      expect([control(field).disabled, data(field)]).to.eql([false, submitted]);
    });

    it('is left out of the form and its validation while the server has it disabled', async () => {
      const field = await remote({ value, disabled: true, errorMessage: 'Taken' });
      expect([control(field).disabled, data(field), field.form.checkValidity()]).to.eql([true, null, true]);
    });

    it('takes no input while read-only', async () => {
      const field = await remote({ readOnly: true });
      field.focus();
      await enter();
      expect([control(field).disabled, field.value, await serverHas()]).to.eql([false, empty, empty]);
    });

    it("submits its form on Enter, once, through the form's button", async () => {
      const field = await remote({ value }, '<lt-button type="submit">Go</lt-button>');
      const seen = [];
      field.addEventListener('enter', () => seen.push('enter'));
      field.nextElementSibling.addEventListener('click', () => seen.push('click'));
      field.form.addEventListener('submit', (event) => (event.preventDefault(), seen.push(data(field))));
      field.focus();
      await submit();
      await until(() => seen.length >= 3);
      await nextTask();
      expect(seen).to.eql(['enter', 'click', submitted]);
    });

    it('takes what autofill puts in with no focus, even if it would wait for a blur', async () => {
      const field = await remote({ autocomplete: 'on', sync: 'change' });
      const input = control(field);
      expect([input.name, input.getAttribute('autocomplete')]).to.eql(['it', 'on']);
      fill(input);
      input.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
      expect(await serverHas()).to.equal(value);
    });

    it('is focused by the server, and tells it of blur', async () => {
      const field = await remote();
      await onServer(
        ({ kept }) => (kept.it.on('blur', () => (kept.it.caption = 'Left')), kept.it.client.focus()),
      );
      expect(control(field).matches(':focus')).to.equal(true);
      field.blur();
      expect(await serverHas('caption')).to.equal('Left');
    });

    it('has its parts, and passes axe in each state', async () => {
      const field = await remote({ caption: '<b>Name', description: 'Help', required: true });
      expect(['caption', 'description'].map((name) => part(field, name).textContent)).to.eql([
        '<b>Name',
        'Help',
      ]);
      expect(part(field, 'input')).to.equal(control(field));
      for (const state of [{ value, errorMessage: 'Taken' }, { readOnly: true }, { disabled: true }]) {
        await serverSets(state);
        await expect(field).to.be.accessible();
      }
    });

    it('has a width of its own, which a layout can stretch and squeeze', async () => {
      const field = await local('caption="Name"');
      const widthIn = (css) => ((field.form.style.cssText = `font-size: 10px; ${css}`), field.offsetWidth);
      expect(widthIn('width: 500px')).to.be.within(...(Class === 'Checkbox' ? [30, 70] : [150, 150]));
      expect(widthIn('width: 500px; display: flex; flex-direction: column')).to.equal(500);
      expect(widthIn('width: 30px; display: flex')).to.equal(30);
    });

    it('mirrors in right-to-left text', async () => {
      const field = await local('caption="Name" description="Help"');
      const insets = (side) =>
        ['caption', 'input', 'description'].map((name) =>
          Math.round(
            Math.abs(
              part(field, name).getBoundingClientRect()[side] - field.form.getBoundingClientRect()[side],
            ),
          ),
        );
      const ltr = insets('left');
      field.form.dir = 'rtl';
      expect(insets('right')).to.eql(ltr);
    });
  });
}
