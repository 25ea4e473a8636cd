import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Component, TextField } from 'liitin/server';
import { componentContract, textField } from 'liitin/shared';
import * as v from 'valibot';
import { z } from 'zod';
import { show } from '../support/app.js';

test('a faulty contract is refused where it is defined, with the cause', () => {
  for (const [definition, message] of [
    [{ tag: 'counter' }, /hyphen/],
    [{ tag: 'My-counter' }, /lower case/],
    ...['style', 'children', 'server', 'on'].map((key) => [
      { tag: 'x-a', state: { [key]: 1 } },
      /is reserved/,
    ]),
    [{ tag: 'x-a', editable: { value: v.string() } }, /"value" is missing from state/],
    [{ tag: 'x-a', serverRpc: { go: () => {} } }, /serverRpc\.go is no Standard Schema/],
    [{ tag: 'x-a', clientRpc: { go: { input: v.void(), output: 1 } } }, /clientRpc\.go/],
    [{ tag: 'x-a', events: { attach: v.void() } }, /fires "attach" itself/],
    [{ tag: 'x-a', state: { format: () => {} } }, /format: a function/],
  ]) {
    assert.throws(() => Component(componentContract(definition)), { name: 'LiitinError', message });
  }
});

test('a key may take the name of any member that is not reserved', async (t) => {
  const Thing = Component(componentContract({ tag: 'x-thing', state: { tag: 'red', title: '' } }));
  const thing = new Thing();
  const { handle, page } = await show(t, thing);
  thing.tag = 'blue';
  await page.idle();
  assert.deepEqual([handle.tag, handle.state.tag], ['x-thing', 'blue']);
});

test('a subclass has the state, calls and behaviour of its base, and its own', async (t) => {
  const search = componentContract({
    tag: 'x-search',
    extends: textField,
    state: { hits: 0, placeholder: 'Search' },
    serverRpc: { clear: z.void() },
  });
  class Search extends Component(search, TextField) {
    constructor(init) {
      super(init);
      this.on('change', ({ value }) => (this.hits = value.length));
      this.registerRpc({ clear: () => (this.value = '') });
    }
  }
  const component = new Search({ hits: 9, caption: 'Find' });
  assert.ok(component instanceof TextField);
  const { handle } = await show(t, component);
  assert.deepEqual([handle.tag, handle.state.hits, handle.state.placeholder], ['x-search', 9, 'Search']);
  await handle.setValue('abc');
  assert.equal(handle.state.hits, 3);
  await handle.call('clear');
  assert.equal(handle.state.value, '');
  assert.throws(
    () => Component(componentContract({ tag: 'x-a' }), TextField),
    /does not extend "lt-text-field"/,
  );
});

test('a misspelt key, call or event is named in an error', () => {
  assert.throws(() => new TextField({ vaule: '' }), /no "vaule" in state/);
  assert.throws(() => new TextField().on('chnage', () => {}), /no "chnage" in events/);
  assert.throws(() => new TextField().registerRpc({ go() {} }), /no "go" in serverRpc/);
  assert.throws(() => new TextField().bind('text', () => ''), /no "text" in state/);
  assert.throws(() => new TextField('Name'), /takes an object of state keys, not a string/);
});
