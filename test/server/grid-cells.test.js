// A cell's component is made again at each refresh. To the page it is the same one.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Button,
  Checkbox,
  Grid,
  HorizontalLayout,
  Label,
  NumberField,
  Select,
  TextField,
  Upload,
} from 'liitin/server';
import { recordMessages, show } from '../support/app.js';
import { deferred, until } from '../support/until.js';

const on = (component, event, listener) => (component.on(event, listener), component);
const button = (caption, listener, init) => on(new Button({ caption, ...init }), 'click', listener);
const layout = (...parts) => new HorizontalLayout().add(...parts);

/** A grid over a store that gives new objects at each read, as a database does. */
async function showCells(t, component, { length = 3, ...first } = {}) {
  const store = Array.from({ length }, (_, id) => ({ id, name: 'Ada', note: '', ...first }));
  const s = { store, reads: 0 };
  const fetch = async ({ offset, limit }) => {
    const read = ++s.reads;
    const rows = store.slice(offset, offset + limit).map((row) => ({ ...row, read }));
    await s.gate;
    return { rows, total: store.length };
  };
  s.grid = new Grid({
    rowKey: 'id',
    fetch,
    columns: [{ key: 'cell', component: (row) => component(row, s) }],
  });
  Object.assign(s, await show(t, s.grid));
  await s.page.idle();
  s.cell = (id = 0) => s.handle.children.find(({ slot }) => JSON.parse(slot)[0] === id);
  s.refresh = async (change) => {
    Object.assign(store[0], change);
    await s.grid.refresh();
    await s.page.idle();
  };
  t.after(() => assert.deepEqual(s.app.errors, []));
  return s;
}

test('a click runs on the current row, and the cell shows its data', async (t) => {
  const clicks = [];
  const s = await showCells(t, (row) => button(`Call ${row.name} (${row.read})`, () => clicks.push(row)));
  const cell = s.cell();
  for (const name of ['Ada', 'Grace', 'a', 'C', '$& $1']) {
    await s.refresh({ name });
    await cell.click();
    assert.deepEqual([cell.state.caption, clicks.at(-1).read], [`Call ${name} (${s.reads})`, s.reads]);
  }
  assert.equal(s.app.stats().components, 4);
});

test('a refresh that changes nothing sends no cell', async (t) => {
  const s = await showCells(t, (row) =>
    layout(
      new TextField({ value: row.name }),
      button('Save', () => {}),
    ),
  );
  const messages = recordMessages(s.page);
  await s.refresh();
  assert.doesNotMatch(JSON.stringify(messages), /Save|Ada|lt-/);
});

test('a click never goes to a control that does something else', async (t) => {
  const clicks = [];
  const act = (caption, init) => button(caption, () => clicks.push(caption), init);
  for (const [component, pick = (cell) => cell] of [
    [({ done }) => act(done ? 'Delete' : 'Approve')],
    [({ done }) => act('Go', { key: done ? 'delete' : 'approve' })],
    [({ done }) => act('', { description: done ? 'Delete' : 'Approve' })],
    [({ done }) => layout(...(done ? [] : [act('Approve')]), act('Delete')), (cell) => cell.children[0]],
    [
      ({ done }) =>
        layout(...(done ? ['b', 'c'] : ['a', 'b']).map((text) => layout(new Label({ text }), act('Remove')))),
      (cell) => cell.children[0].children[1],
    ],
  ]) {
    const s = await showCells(t, component);
    const control = pick(s.cell());
    await s.refresh({ done: true });
    await assert.rejects(control.click(), { code: 'refused' });
  }
  assert.deepEqual(clicks, []);
});

test('a key, or being the only one of its kind, makes a control the same', async (t) => {
  let clicks = 0;
  const act = (caption, init) => button(caption, () => clicks++, init);
  for (const component of [
    ({ done }) => layout(act(done ? 'Stop' : 'Start', { key: 'toggle' })),
    ({ done }) => (done ? layout(new Label({ text: 'New' }), layout(act('Open'))) : layout(act('Open'))),
  ]) {
    const s = await showCells(t, component);
    const [control] = s.cell().children;
    await s.refresh({ done: true });
    await control.click();
  }
  assert.equal(clicks, 2);
});

test('unsaved input outlasts refreshes, new data and scrolling, and the next handler has it', async (t) => {
  const component = (row, s) => {
    const field = new TextField({ value: row.note });
    const save = async () => {
      s.store[row.id].note = field.value.toUpperCase();
      await s.grid.refresh();
    };
    return layout(field, button('Save', save));
  };
  const s = await showCells(t, component, { length: 500 });
  const value = (id) => s.cell(id).children[0].state.value;
  await s.cell().children[0].setValue('mine');
  s.store[1].note = 'theirs';
  await s.refresh({ note: 'theirs' });
  assert.deepEqual([value(0), value(1)], ['mine', 'theirs']);
  for (const offset of [300, 0]) await s.handle.call('show', { offset, limit: 50 });
  assert.equal(value(0), 'mine');

  await s.cell().children[1].click();
  await until(() => value(0) === 'MINE');
  await s.refresh({ note: 'later' });
  assert.equal(value(0), 'later');
});

test('a cell that saves as the user types is not set back by a slow store', async (t) => {
  const writes = [];
  const s = await showCells(t, (row) =>
    on(new TextField({ value: row.note }), 'change', ({ value }) => void writes.push(value)),
  );
  for (const text of ['a', 'ab', 'abc']) await s.cell().setValue(text);
  for (const note of ['', ...writes]) {
    await s.refresh({ note });
    assert.equal(s.cell().state.value, 'abc');
  }
  await s.refresh({ note: 'theirs' });
  assert.deepEqual([s.cell().state.value, writes], ['theirs', ['a', 'ab', 'abc']]);
});

test('a field that its handler empties stays empty, though the handler awaited across a refresh', async (t) => {
  const [sent, saved] = [[], deferred()];
  const s = await showCells(t, () => {
    const field = new TextField();
    const send = async () => {
      sent.push(field.value);
      await saved;
      field.value = '';
    };
    return layout(field, button('Send', send));
  });
  const [field, send] = s.cell().children;
  await field.setValue('Hello');
  const clicked = send.click();
  await until(() => sent.length);
  await s.grid.refresh();
  saved.resolve();
  await clicked;
  await s.refresh();
  assert.deepEqual([sent, field.state.value], [['Hello'], '']);
});

test('a tick outlasts data that was read before it, and yields to data that was read after', async (t) => {
  const component = (row, s) =>
    on(
      new Checkbox({ value: row.done }),
      'change',
      ({ value }) => void (s.store[0].done = value && !s.refuses),
    );
  const s = await showCells(t, component, { done: false });
  const gate = (s.gate = deferred());
  const stale = s.grid.refresh();
  await until(() => s.reads === 2);
  await s.cell().setValue(true);
  const seen = [];
  s.gate = deferred();
  gate.resolve();
  await stale;
  seen.push(s.grid.children[0].value);
  s.gate.resolve();
  await s.refresh({ done: false });
  seen.push(s.cell().state.value);

  s.refuses = true;
  await s.cell().setValue(true);
  await s.refresh();
  assert.deepEqual([...seen, s.cell().state.value], [true, false, false]);
});

test('a choice stays while it is on offer, and so does text that is no number', async (t) => {
  const component = ({ sizes }) => layout(new Select({ items: sizes }), new NumberField({ value: 1 }));
  const s = await showCells(t, component, { sizes: ['S', 'M'] });
  const [select, number] = s.cell().children;
  await select.edit('value', 'M');
  await number.edit('value', { text: '1x', reason: 'Enter a number.' });
  await s.refresh({ sizes: ['XS', 'S', 'M'] });
  const [choice, amount] = s.grid.children[0].children;
  assert.deepEqual([choice.value, amount.value, amount.inputError], ['M', null, 'Enter a number.']);
  await s.refresh({ sizes: ['S'] });
  assert.equal(select.state.value, null);
});

test('what a listener did with unsaved input lasts as long as that', async (t) => {
  const s = await showCells(t, () => {
    const save = button('Save', () => {}, { disabled: true });
    return layout(
      on(new TextField(), 'change', ({ value }) => (save.disabled = !value)),
      save,
    );
  });
  const [field, save] = s.cell().children;
  await field.setValue('a');
  await s.refresh();
  await s.refresh();
  assert.equal(save.state.disabled, false);
});

test('a busy button goes on ignoring clicks across a refresh', async (t) => {
  const saved = deferred();
  let runs = 0;
  const s = await showCells(t, () => button('Pay', () => (runs++, saved), { whileBusy: 'ignore' }));
  const first = s.cell().click();
  await until(() => runs);
  await s.grid.refresh();
  await s.cell().click();
  saved.resolve();
  await first;
  assert.equal(runs, 1);
});

test('a refresh does not cancel an upload, and its data shows afterwards', async (t) => {
  const [started, go, sizes] = [deferred(), deferred(), []];
  const receive = async (file) => {
    started.resolve();
    await go;
    sizes.push((await file.bytes()).length);
  };
  const s = await showCells(t, (row) => new Upload({ caption: row.name }).receive(receive));
  const uploaded = s.cell().upload(new File(['abc'], 'a.txt'));
  await started;
  s.store[0].name = 'Grace';
  await s.grid.refresh();
  go.resolve();
  await uploaded;
  await until(() => s.cell().state.caption === 'Grace');
  assert.deepEqual(sizes, [3]);
});

test('of the cells that are not loaded, the latest million characters are kept', async (t) => {
  const s = await showCells(t, () => new TextField(), { length: 500 });
  for (const id of [0, 1, 2]) await s.cell(id).setValue('x'.repeat(400_000));
  for (const offset of [300, 0]) await s.handle.call('show', { offset, limit: 50 });
  assert.deepEqual(
    [0, 1, 2].map((id) => s.cell(id).state.value.length),
    [0, 400_000, 400_000],
  );
});
