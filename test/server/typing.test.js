import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { TextField } from 'liitin/server';
import { TestComponent } from '../../dist/server/testing/test-component.js';
import { show } from '../support/app.js';
import { check } from '../support/random.js';
import { deferred } from '../support/until.js';

const turn = () => new Promise(setImmediate);

/** Types at the end of what the field shows at that moment, as a person does. */
function keyboard(handle, defer = false) {
  const node = TestComponent.nodeOf(handle);
  const shown = () => node.editor?.shown('value')?.value ?? handle.state.value;
  return { shown, type: (text) => node.edits.edit('value', shown() + text, { typed: true, defer }) };
}

/** Keys, each followed by a pause of some turns of the event loop. A round trip takes three. */
const strokes = (keys) =>
  fc.array(fc.tuple(fc.constantFrom(...keys), fc.nat(5)), { maxLength: 30, size: 'max' });

const corrections = {
  'at once':
    (field) =>
    ({ value }) =>
      (field.value = value.toUpperCase()),
  'after an await':
    (field) =>
    async ({ value, fromUser }) => {
      if (!fromUser) return;
      for (let turns = 0; turns < 4; turns++) await turn();
      field.value = value.toUpperCase();
    },
};

for (const [when, listener] of Object.entries(corrections)) {
  test(`a listener that corrects ${when} loses no key, at any timing`, (t) =>
    check(
      fc.asyncProperty(strokes(['a', 'b', ' ']), async (keys) => {
        const field = new TextField();
        field.on('change', listener(field));
        const { page, handle } = await show(t, field);
        const { type, shown } = keyboard(handle);
        let typed = '';
        for (const [key, pause] of keys) {
          type(key);
          typed += key.toUpperCase();
          for (let turns = 0; turns < pause; turns++) await turn();
          assert.equal(shown().toUpperCase(), typed);
        }
        await page.idle();
        assert.deepEqual([shown(), field.value], [typed, typed]);
      }),
    ));
}

for (const defer of [false, true]) {
  test(`a chat box that Enter clears gets each message whole, at any timing${defer ? ', deferred' : ''}`, (t) =>
    check(
      fc.asyncProperty(strokes(['a', 'a', 'b', '😀', '😁', '\n']), async (keys) => {
        const [field, messages] = [new TextField(), []];
        field.on('enter', () => {
          messages.push(field.value);
          field.value = '';
        });
        const { page, handle } = await show(t, field);
        const { type, shown } = keyboard(handle, defer);
        for (const [key, pause] of keys) {
          if (key === '\n') handle.emit('enter');
          else type(key);
          for (let turns = 0; turns < pause; turns++) await turn();
        }
        await page.idle();
        assert.deepEqual(
          [...messages, shown()],
          keys
            .map(([key]) => key)
            .join('')
            .split('\n'),
        );
      }),
    ));
}

test('a value set on purpose replaces deferred text, and is not held up by a slow listener', async (t) => {
  const field = new TextField();
  const { page, handle } = await show(t, field);
  const { type, shown } = keyboard(handle, true);
  type('draft');
  field.value = 'pushed';
  await page.idle();
  assert.equal(shown(), 'pushed');

  const slow = deferred();
  field.on('change', () => slow);
  field.on('enter', () => (field.value = 'next'));
  type('!');
  await handle.emit('enter');
  assert.equal(shown(), 'next');
  slow.resolve();
});
