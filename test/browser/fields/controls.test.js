import { expect, fixture, oneEvent } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { setWords } from 'liitin/elements';
import { control, onServer, part, until } from '../support/page.js';
import { click, connected, message, nextTask, press, serverHas, serverSets, type } from './support.js';

const remote = (Class, tag, init) => connected(Class, init, `<${tag} lang="en-US" connect="it"></${tag}>`);

describe('<lt-date-field>', () => {
  it('keeps a date that is only begun, says so once it is left, and lets the server clear it', async () => {
    const field = await remote('DateField', 'lt-date-field');
    field.focus();
    await type('0303');
    await serverSets({ caption: 'Rendered again' });
    expect([field.validity.badInput, control(field).value, message(field)]).to.eql([true, '0303', '']);
    field.blur();
    expect([await serverHas(), await serverHas('inputError')]).to.eql([
      null,
      'Enter a complete, valid date.',
    ]);
    expect([message(field), field.validity.badInput]).to.eql(['Enter a complete, valid date.', true]);
    await serverSets({ value: null });
    expect([field.validity.badInput, control(field).value, message(field)]).to.eql([false, '', '']);
  });

  it('lets a year be typed through those that are out of bounds, none of which reaches the server', async () => {
    const field = await remote('DateField', 'lt-date-field', { min: '2000-01-01' });
    await onServer(({ kept }) => void kept.it.on('change', ({ value }) => (kept.it.description += value)));
    field.focus();
    await type('0303202');
    expect(message(field)).to.equal('');
    await type('4');
    expect(await serverHas('description')).to.equal('2024-03-03');
  });

  it('keeps a value that a bound has moved past, though the user passes through', async () => {
    setWords({ dateMin: 'Not before {min}' }, 'en-US');
    const field = await remote('DateField', 'lt-date-field', { value: '1999-12-31', min: '2000-01-01' });
    field.focus();
    await press('ArrowRight');
    field.blur();
    expect([await serverHas(), message(field)]).to.eql(['1999-12-31', 'Not before Jan 1, 2000']);
  });
});

describe('<lt-select>', () => {
  const options = (field) => [...control(field).options].map(({ text }) => text);

  it('shows captions as text, and can be emptied unless it is required', async () => {
    const field = await remote('Select', 'lt-select', {
      items: ['<b>', ''],
      value: '<b>',
      placeholder: 'Any',
    });
    expect(options(field)).to.eql(['Any', '<b>', '']);
    field.focus();
    await press('End');
    expect(await serverHas()).to.equal('');
    await press('Home');
    expect(await serverHas()).to.equal(null);
    await serverSets({ required: true, value: '<b>' });
    await press('ArrowUp');
    expect(await serverHas()).to.equal('<b>');
  });

  it('keeps its choice when the items move, and is emptied when that is withdrawn', async () => {
    const field = await remote('Select', 'lt-select', { items: ['a', 'b'], value: 'b' });
    await serverSets({ items: ['b', 'c', 'a'] });
    expect(control(field).value).to.equal('b');
    await serverSets({ items: ['c'] });
    expect([field.value, control(field).selectedIndex]).to.eql([null, 0]);
  });

  it('takes its value before its items', async () => {
    const field = await fixture('<lt-select value="2"></lt-select>');
    field.items = [1, 2].map((n) => ({ key: `${n}`, caption: `No. ${n}` }));
    await field.updateComplete;
    expect(control(field).selectedOptions[0].text).to.equal('No. 2');
  });
});

describe('<lt-checkbox>', () => {
  it('is not toggled by a click on the blank that it is stretched by', async () => {
    const field = await fixture('<lt-checkbox caption="Agree" width="300px"></lt-checkbox>');
    const { right, top } = field.getBoundingClientRect();
    const clicked = oneEvent(field, 'click');
    await sendMouse({ type: 'click', position: [Math.round(right - 20), Math.round(top + 8)] });
    await clicked;
    expect(field.value).to.equal(false);
  });

  it('is toggled by its box, its caption and click(), and the server can overrule that', async () => {
    const field = await remote('Checkbox', 'lt-checkbox', { caption: 'Agree' });
    const values = [];
    for (const act of [
      () => click(control(field)),
      () => click(part(field, 'caption')),
      () => field.click(),
    ]) {
      await act();
      values.push(await serverHas());
    }
    expect(values).to.eql([true, false, true]);
    await onServer(({ kept }) => void kept.it.on('change', () => (kept.it.value = true)));
    await click(control(field));
    expect([await serverHas(), control(field).checked]).to.eql([true, true]);
  });
});

describe('<lt-text-area>', () => {
  it('begins a line on Enter', async () => {
    const field = await remote('TextArea', 'lt-text-area', { rows: 5 });
    field.addEventListener('enter', () => expect.fail('Enter is for text here'));
    field.focus();
    await type('a');
    await press('Enter');
    await type('b');
    expect([await serverHas(), control(field).rows]).to.eql(['a\nb', 5]);
  });
});

describe('<lt-button> in a form', () => {
  async function form(markup) {
    const element = await fixture(
      `<form><lt-text-field name="a" value="old"></lt-text-field>${markup}</form>`,
    );
    const seen = [];
    element.addEventListener('submit', (event) => (event.preventDefault(), seen.push('submit')));
    element.addEventListener('reset', () => seen.push('reset'));
    return { field: element.firstChild, button: element.querySelector('lt-button'), seen };
  }
  const settled = async (act) => (await act(), nextTask());

  it('submits, resets or does nothing, as its type says', async () => {
    const { field, button, seen } = await form('<lt-button>Go</lt-button>');
    field.value = 'new';
    for (button.type of ['button', 'submit', 'reset']) await settled(() => button.click());
    expect([seen, field.value]).to.eql([['submit', 'reset'], 'old']);
  });

  it('does not submit if the page prevents it, or a field is invalid, which then gets focus', async () => {
    const { field, button, seen } = await form('<lt-button type="submit">Go</lt-button>');
    document.addEventListener('click', (event) => event.preventDefault(), { once: true });
    await settled(() => button.click());
    field.errorMessage = 'Taken';
    await settled(() => button.click());
    expect([seen, control(field).matches(':focus')]).to.eql([[], true]);
  });

  it('is disabled by a fieldset, and Enter in a field then submits nothing', async () => {
    const { field, button, seen } = await form(
      '<fieldset disabled><lt-button type="submit">Go</lt-button></fieldset>',
    );
    field.focus();
    await settled(() => press('Enter'));
    expect([seen, control(button).disabled]).to.eql([[], true]);
    button.remove();
    await press('Enter');
    await until(() => seen.length);
  });

  it('has a look for each variant, which the tokens colour', async () => {
    const button = await fixture(
      '<lt-button style="--lt-accent-color: #001; --lt-error-color: #002; --lt-tint-color: #003">Go</lt-button>',
    );
    const fills = [];
    for (button.variant of ['primary', 'danger', 'default', 'quiet']) {
      await button.updateComplete;
      fills.push(getComputedStyle(part(button, 'button')).backgroundColor);
    }
    expect(fills).to.eql(['rgb(0, 0, 17)', 'rgb(0, 0, 34)', 'rgb(0, 0, 51)', 'rgba(0, 0, 0, 0)']);
  });
});

describe('a reset button on a field', () => {
  it('clears bad text too, and has a word that can be replaced', async () => {
    const field = await fixture('<lt-number-field lang="sv" lt-reset-button></lt-number-field>');
    control(field).value = 'abc';
    const button = () =>
      field.shadowRoot.querySelector('[data-lt-adornments]')?.shadowRoot.querySelector('button');
    await until(() => button()?.ariaLabel === 'Clear');
    setWords({ resetButton: 'Rensa' }, 'sv');
    await until(() => button().ariaLabel === 'Rensa');
    button().click();
    expect([control(field).value, field.validity.valid]).to.eql(['', true]);
  });
});
