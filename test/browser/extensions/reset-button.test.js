import { expect, fixture } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { connection, errors, onServer, until } from '../support/page.js';
import { adornments, extended, inputOf, point, frames } from './support.js';

const present = (owner, count = 1) => until(() => adornments(owner, 'reset-button').length === count);

describe('ResetButton', () => {
  for (const sync of ['input', 'change']) {
    it(`clears, tells the server and focuses the field, with sync: ${sync}`, async () => {
      const field = await extended('TextField', { value: 'Ada', sync }, 'ResetButton', {});
      await onServer(({ kept }) => {
        kept.seen = [];
        kept.it.on('change', ({ value, fromUser }) => kept.seen.push([value, fromUser]));
      });
      await present(field);
      await frames();
      await point(adornments(field)[0], 'click');
      await connection.idle();
      expect(await onServer(({ kept }) => kept.seen)).to.eql([['', true]]);
      expect([field.value, inputOf(field).matches(':focus'), adornments(field)]).to.eql(['', true, []]);
    });
  }

  it("follows the server's value, and is absent while read-only or disabled", async () => {
    const field = await extended('TextField', {}, 'ResetButton', {});
    const steps = [
      { value: 'a' },
      { readOnly: true },
      { readOnly: false },
      { disabled: true },
      { disabled: false },
      { value: '' },
    ];
    for (const [index, state] of steps.entries()) {
      await onServer(({ kept }, state) => void Object.assign(kept.it, state), state);
      await present(field, (index + 1) % 2);
    }
  });

  it('follows typing, scripts, a form reset and a fieldset on a native input', async () => {
    const form = await fixture('<form><fieldset><input lt-reset-button></fieldset></form>');
    const [fieldset, input] = form.elements;
    input.focus();
    const steps = [
      () => sendKeys({ type: 'a' }),
      () => form.reset(),
      () => (input.value = 'b'),
      () => (fieldset.disabled = true),
      () => (fieldset.disabled = false),
      () => (input.readOnly = true),
      () => (input.readOnly = false),
      () => (input.value = ''),
    ];
    for (const [index, step] of steps.entries()) {
      await step();
      await present(input, (index + 1) % 2);
    }
  });

  it('works by keyboard, and neither submits nor resets the form', async () => {
    const form = await fixture('<form><label>Name <input lt-reset-button value="Ada"></label></form>');
    const [input] = form.elements;
    const seen = [];
    for (const type of ['input', 'change', 'clear', 'reset', 'submit'])
      form.addEventListener(type, (event) => (seen.push(type), event.preventDefault()));
    await present(input);
    await frames();
    expect([adornments(input)[0].ariaLabel, input.labels[0].children.length]).to.eql(['Clear', 1]);
    input.focus();
    await sendKeys({ press: 'Tab' });
    await sendKeys({ press: 'Enter' });
    expect([input.value, document.activeElement === input, seen]).to.eql([
      '',
      true,
      ['input', 'change', 'clear'],
    ]);
  });

  it('says so if its owner has no text input', async () => {
    await fixture('<input type="checkbox" lt-reset-button>');
    await until(() => errors.length);
    expect(errors.splice(0).map(({ code }) => code)).to.eql(['wrong-element']);
  });
});
