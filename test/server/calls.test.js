import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button, Component, LiitinError, TextField, VerticalLayout } from 'liitin/server';
import { componentContract } from 'liitin/shared';
import * as v from 'valibot';
import { open, Probe, show, startApp } from '../support/app.js';
import { deferred, until } from '../support/until.js';

test('a reply follows the state that its handler changed, and holds only a declared result', async (t) => {
  const { handle } = await show(t, new Probe());
  assert.equal(await handle.call('add', { step: 2 }), undefined);
  assert.equal(handle.state.count, 2);
  const value = new Map([[1n, new Set([new Date(5), undefined, NaN])]]);
  assert.deepEqual(await handle.call('echo', value), value);
});

test('handlers start in order, and one that awaits does not hold up the next', async (t) => {
  const [started, gate] = [[], deferred()];
  const { handle } = await show(
    t,
    new Probe({}, (name) => (started.push(name), name === 'slow' ? gate : name)),
  );
  const slow = handle.call('run', 'slow');
  assert.equal(await handle.call('run', 'quick'), 'quick');
  gate.resolve('done');
  assert.deepEqual([await slow, started], ['done', ['slow', 'quick']]);
});

test('idle waits for handlers that are running', async (t) => {
  const probe = new Probe({}, async function () {
    for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
    this.count = 5;
  });
  const { page, handle } = await show(t, probe);
  handle.call('run');
  await page.idle();
  assert.equal(handle.state.count, 5);
});

test('a bad argument is refused with its path, and the handler does not run', async (t) => {
  const { app, handle } = await show(t, new Probe());
  await assert.rejects(handle.call('add', { step: '1' }), {
    code: 'invalid-argument',
    message: /<x-probe> add: step: Invalid type/,
  });
  await assert.rejects(
    handle.call('echo', () => {}),
    /a function cannot be sent/,
  );
  assert.deepEqual([handle.state.count, app.errors], [0, []]);
});

test("an unexpected exception reaches onError and not the page; a LiitinError's text reaches the page", async (t) => {
  const failures = {
    sync() {
      throw new Error('password is hunter2');
    },
    async: () => Promise.reject(new Error('password is hunter2')),
    misuse: () => new VerticalLayout().add('hunter2'),
    result: () => ({ hunter2() {} }),
    deliberate: () => Promise.reject(new LiitinError('sold-out', 'Pick another seat.')),
  };
  const { app, handle } = await show(t, new Probe({}, (name) => failures[name]()));
  for (const name of ['sync', 'async', 'misuse', 'result']) {
    await assert.rejects(
      handle.call('run', name),
      ({ code, message }) => code === 'handler-failed' && !/hunter2|child/.test(message),
    );
  }
  await assert.rejects(handle.call('run', 'deliberate'), {
    name: 'LiitinError',
    code: 'sold-out',
    message: 'Pick another seat.',
  });
  assert.equal(app.errors.length, 4);
  assert.equal(await handle.call('echo', 1), 1);
});

test('an async schema, a missing handler and a wrong result each get a clear error', async (t) => {
  const serverRpc = {
    slow: v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
    forgotten: v.void(),
    wrong: { input: v.void(), output: v.number() },
  };
  const component = new (Component(componentContract({ tag: 'x-a', serverRpc })))();
  component.registerRpc({ slow() {}, wrong: () => 'seven' });
  const { app, handle } = await show(t, component);
  await assert.rejects(handle.call('slow', ''), /must validate synchronously/);
  await assert.rejects(handle.call('forgotten'), { code: 'handler-failed' });
  await assert.rejects(handle.call('wrong'), { code: 'handler-failed' });
  assert.match(app.errors.join(), /registerRpc\({ forgotten }\).*wrong result: Invalid type/);
});

test('an ignored failure is reported once, on either side, and an awaited one is not', async (t) => {
  const probe = new Probe();
  const { app, page, handle } = await show(t, probe);
  handle.registerRpc({ nag: () => Promise.reject(new Error('no')) });
  await assert.rejects(handle.call('add'));
  await assert.rejects(probe.client.nag(), { code: 'handler-failed', message: /no$/ });
  await assert.rejects(async () => await probe.client.ask(1), { code: 'invalid-argument' });
  assert.deepEqual([page.errors, app.errors], [[], []]);
  handle.call('add');
  probe.client.nag();
  await page.idle();
  assert.deepEqual(
    [page.errors, app.errors].map((errors) => errors.map(({ code }) => code)),
    [['invalid-argument'], ['handler-failed']],
  );
});

test("the browser's result is validated", async (t) => {
  const probe = new Probe();
  const { handle } = await show(t, probe);
  handle.registerRpc({ ask: (text) => (text === 'size' ? 3 : 'three') });
  assert.equal(await probe.client.ask('size'), 3);
  await assert.rejects(probe.client.ask('other'), { code: 'invalid-argument' });
});

test('calls to the browser wait, in order and with their arguments as they were, until it can see the component', async (t) => {
  const [probe, list, seen] = [new Probe({ hidden: true }), [1], []];
  probe.client.nag(list);
  list.push(2);
  const { page, handle } = await show(t, probe);
  handle.registerRpc({ nag: (value) => seen.push([value, handle.state.count]) });
  probe.client.nag('second');
  await page.idle();
  assert.deepEqual(seen, []);
  probe.hidden = false;
  const last = probe.client.nag('third');
  probe.count = 1;
  await last;
  assert.deepEqual(seen, [
    [[1], 1],
    ['second', 1],
    ['third', 1],
  ]);
});

test('calls to the browser reject when the component is detached', async (t) => {
  const probe = new Probe();
  const layout = new VerticalLayout().add(probe);
  const { page } = await show(t, layout);
  const sent = probe.client.nag();
  await page.idle();
  const unsent = probe.client.nag();
  layout.remove(probe);
  await Promise.all([
    assert.rejects(sent, { code: 'outcome-unknown' }),
    assert.rejects(unsent, { code: 'refused' }),
    assert.rejects(probe.client.nag(), { code: 'refused', message: /detached/ }),
  ]);
});

test('an event is validated and reaches every listener, even if one throws', async (t) => {
  const [button, clicks] = [new Button(), []];
  button.on('click', () => JSON.parse('{'));
  button.on('click', (details) => clicks.push(details.shiftKey));
  const { app, handle } = await show(t, button);
  await assert.rejects(handle.click({ shiftKey: true }), { code: 'handler-failed' });
  await assert.rejects(handle.click({ shiftKey: 'yes' }), { code: 'invalid-argument' });
  assert.deepEqual([clicks, app.errors.length], [[true], 1]);
});

test('change tells edits from assignments, and every listener sees them in order', async (t) => {
  const [field, seen] = [new TextField(), []];
  field.on('change', ({ value }) => (field.value = value.toUpperCase()));
  field.on('change', (event) => seen.push(event));
  const { handle } = await show(t, field);
  await handle.setValue('a');
  assert.deepEqual(seen, [
    { value: 'a', previous: '', fromUser: true },
    { value: 'A', previous: 'a', fromUser: false },
  ]);
  assert.equal(handle.state.value, 'A');
});

test('change listeners that never settle are stopped', async (t) => {
  const field = new TextField();
  field.on('change', () => (field.value += '!'));
  const { app, handle } = await show(t, field);
  await assert.rejects(handle.setValue('a'), { code: 'handler-failed' });
  assert.match(app.errors[0].message, /keep changing/);
});

test("an edit that fails its schema is refused with the schema's words and the input", async (t) => {
  const probe = new Probe();
  const { handle } = await show(t, probe);
  await assert.rejects(handle.edit('note', 'far too long a note'), {
    issues: ['Ten at most.'],
    value: 'far too long a note',
  });
  await assert.rejects(handle.edit('count', 1), { code: 'refused' });
  await handle.edit('note', 'short');
  assert.deepEqual([probe.note, probe.count], ['short', 0]);
});

test('an onError that throws does not end the process', async (t) => {
  const logged = t.mock.method(console, 'error', () => {});
  const app = startApp(t, () => JSON.parse('{'), { onError: () => JSON.parse('[') });
  await assert.rejects((await open(t, app)).subscribe('it'));
  await until(() => logged.mock.callCount() === 1);
});
