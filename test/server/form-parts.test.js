import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Binder,
  Composite,
  CustomField,
  Dialog,
  Select,
  signal,
  TextField,
  VerticalLayout,
} from 'liitin/server';
import * as v from 'valibot';
import { show } from '../support/app.js';
import { deferred } from '../support/until.js';

const oulu = () => ({ country: 'FI', region: 'North', city: 'Oulu' });
const lund = () => ({ country: 'SE', region: 'South', city: 'Lund' });
const orders = ['country region city', 'city region country', 'region city country', 'city country region'];
const turn = () => new Promise(setImmediate);

/** Each clears the next: at once, or after `wait()`. */
function cascade(order, wait) {
  const fields = Object.fromEntries(order.split(' ').map((name) => [name, new TextField()]));
  for (const [from, to] of [
    ['country', 'region'],
    ['region', 'city'],
  ]) {
    const clear = () => void (fields[to].value = '');
    fields[from].on('change', wait ? () => wait().then(clear) : clear);
  }
  const values = () => Object.fromEntries(Object.entries(fields).map(([name, { value }]) => [name, value]));
  return { fields, values };
}

class Group extends CustomField {
  constructor(parts, init) {
    super(init);
    this.content = this.layout = new VerticalLayout();
    this.more(parts);
  }
  more(parts) {
    this.layout.add(...Object.values(this.combine(parts)));
  }
}

class OwnGroup extends Group {
  write(value) {
    for (const name of ['city', 'region', 'country']) this.part(name).value = value?.[name] ?? '';
  }
}

for (const [when, wait] of [['at once'], ['later', () => Promise.resolve()], ['much later', turn]]) {
  const settle = async () => {
    for (let turns = wait ? 12 : 0; turns--;) await turn();
  };

  test(`read and discard fill fields whose listeners clear each other ${when}, in any order`, async () => {
    for (const order of orders) {
      const { fields, values } = cascade(order, wait);
      const binder = new Binder(v.any());
      for (const [name, field] of Object.entries(fields)) binder.bind(name, field);
      for (const model of [oulu(), lund(), { ...lund(), country: 'DK' }]) {
        binder.read(model);
        if (wait) await settle();
        assert.deepEqual([values(), binder.dirty.value], [model, false], order);
      }
      fields.country.value = 'NO';
      await settle();
      assert.deepEqual(values(), { country: 'NO', region: '', city: '' }, 'a real change still clears');
      binder.discard();
      await settle();
      assert.deepEqual([values(), binder.dirty.value], [{ ...lund(), country: 'DK' }, false], order);
    }
  });

  test(`so does a custom field, with parts that are cleared ${when}`, async () => {
    for (const [order, Class] of orders.flatMap((order) =>
      [Group, OwnGroup].map((Class) => [order, Class]),
    )) {
      const group = new Class(cascade(order, wait).fields);
      group.value = oulu();
      await settle();
      assert.deepEqual(group.value, oulu(), order);
      const binder = new Binder(v.any()).bind('place', group);
      binder.read({ place: lund() });
      await settle();
      assert.deepEqual([group.value, binder.dirty.value], [lund(), false], order);
    }
  });
}

test('a select whose items follow another, and a field that is bound after read', () => {
  const [country, city] = [new Select({ items: ['FI', 'SE'] }), new Select()];
  country.on('change', ({ value }) =>
    Object.assign(city, { items: { FI: ['Oulu'], SE: ['Lund'] }[value], value: null }),
  );
  const binder = new Binder(v.any()).bind('city', city);
  binder.read(oulu());
  binder.bind('country', country);
  assert.equal(city.value, 'Oulu');
  binder.read(lund());
  assert.deepEqual([city.value, city.items, binder.dirty.value], ['Lund', ['Lund'], false]);
});

test('a listener that returns no promise, of this read or of an earlier one, clears nothing', async () => {
  const [country, city] = [new Select({ items: ['FI', 'SE'] }), new Select()];
  const loads = [];
  country.on('change', ({ value }) => {
    const offer = () => Object.assign(city, { items: { FI: ['Oulu'], SE: ['Lund'] }[value], value: null });
    city.items = [];
    loads.push(turn().then(offer));
  });
  const [binder, model] = [new Binder(v.any(), { writeThrough: true }), lund()];
  binder.read(oulu());
  binder.bind('country', country).bind('city', city);
  binder.read(model);
  binder.discard();
  await Promise.all(loads);
  assert.deepEqual([city.value, city.items, model], ['Lund', ['Lund'], lund()]);
});

test('what the user or the caller empties while a listener runs stays empty', async (t) => {
  const [country, city, note, loading] = [new TextField(), new TextField(), new TextField(), deferred()];
  country.on('change', () => loading);
  const binder = new Binder(v.any()).bind('country', country).bind('city', city).bind('note', note);
  const { handle } = await show(t, new VerticalLayout().add(country, city, note));
  binder.read({ ...oulu(), note: 'Hi' });
  note.value = '';
  await handle.children[1].setValue('');
  loading.resolve();
  await turn();
  assert.deepEqual([city.value, note.value], ['', '']);
});

class Panel extends Composite {
  constructor(content, init) {
    super(init);
    this.content = content;
  }
}

for (const [name, make] of Object.entries({
  'a custom field': (parts, init) => new Group(parts, init),
  'a composite': (parts, init) => {
    const layout = new VerticalLayout().add(...Object.values(parts));
    return Object.assign(new Panel(layout, init), {
      layout,
      more: (more) => layout.add(...Object.values(more)),
    });
  },
})) {
  test(`readOnly on ${name} reaches its parts, however it is set, and gives them their own back`, async (t) => {
    const [plain, fixed, deep, late, bound] = [{}, { readOnly: true }, {}, {}, {}].map(
      (init) => new TextField(init),
    );
    const group = make({ plain, fixed, bound, nested: new Group({ deep }) }, { readOnly: true });
    const flags = () => [plain, fixed, deep, late, bound].map(({ readOnly }) => Number(readOnly)).join('');
    assert.equal(flags(), '11101');
    const [locked, own] = [signal(true), signal(false)];
    group.bind('readOnly', () => locked.value);
    bound.bind('readOnly', () => own.value);
    locked.value = false;
    assert.equal(flags(), '01000');

    const { page, handle } = await show(t, group);
    const [first] = handle.children[0].children;
    locked.value = true;
    group.more({ late });
    own.value = true;
    fixed.readOnly = false;
    await assert.rejects(first.setValue('x'), /read-only/);
    assert.deepEqual([flags(), first.state.readOnly], ['11111', true]);
    locked.value = false;
    await page.idle();
    assert.deepEqual([flags(), first.state.readOnly], ['00001', false]);
    await first.setValue('x');
  });
}

test('a field that leaves a read-only composite is free, and a dialog in one can be closed', () => {
  const [field, inDialog] = [new TextField(), new TextField()];
  const dialog = new Dialog().add(inDialog);
  const layout = new VerticalLayout().add(field, dialog);
  new Panel(layout, { readOnly: true });
  assert.deepEqual([field.readOnly, dialog.readOnly, inDialog.readOnly], [true, false, true]);
  new VerticalLayout({ readOnly: true }).add(field);
  layout.clear();
  assert.deepEqual([field.readOnly, inDialog.readOnly], [false, false]);
});
