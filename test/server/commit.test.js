import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Binder, Dialog, FormLayout, LiitinError, NumberField, Select, TextField } from 'liitin/server';
import * as v from 'valibot';
import { z } from 'zod';
import { show } from '../support/app.js';
import { deferred, until } from '../support/until.js';

const ada = () => ({ name: 'Ada', age: 36, tags: ['a'], address: { city: 'London' } });
const schemas = {
  sync: v.looseObject({ name: v.pipe(v.string(), v.trim(), v.nonEmpty('Name?')) }),
  async: z.looseObject({ name: z.string().trim().min(1, 'Name?') }).refine(async () => true),
};

async function editor(t, schema, model = ada(), options) {
  const fields = { name: new TextField(), city: new TextField(), age: new NumberField() };
  const form = new FormLayout().add(...Object.values(fields));
  const binder = new Binder(schema, options)
    .bind('name', fields.name)
    .bind('address.city', fields.city)
    .bind('age', fields.age);
  binder.read(model);
  const { app, page, handle } = await show(t, form);
  const [name, city, age] = handle.children;
  const focused = [];
  handle.children.forEach((field, index) => field.registerRpc({ focus: () => focused.push(index) }));
  const errors = () => [fields.name, fields.city, form].map(({ errorMessage }) => errorMessage);
  return { app, page, binder, model, form, fields, name, city, age, focused, errors };
}

/** A `save` that ends when the test says so. */
function slowSave() {
  const save = (draft) => (save.drafts.push(draft), save.end);
  return Object.assign(save, { drafts: [], end: deferred(), begun: () => until(() => save.drafts.length) });
}

for (const [kind, schema] of Object.entries(schemas)) {
  test(`${kind}: save gets a changed copy, and the object is written when it has resolved`, async (t) => {
    const { binder, model, fields, name, city } = await editor(t, schema);
    const save = slowSave();
    await name.setValue('');
    assert.deepEqual([await binder.commit(save), save.drafts], [false, []]);
    await Promise.all([name.setValue(' Grace '), city.setValue('Oulu')]);
    const commit = binder.commit(save);
    await save.begun();
    const changed = { ...ada(), name: 'Grace', address: { city: 'Oulu' } };
    assert.deepEqual([save.drafts, model, binder.dirty.value], [[changed], ada(), true]);
    save.end.resolve();
    assert.deepEqual([await commit, model, binder.dirty.value], [true, changed, false]);
    assert.equal(fields.name.value, 'Grace');
  });

  test(`${kind}: a save that throws keeps the edits and the object, and hides its text`, async (t) => {
    const { app, page, binder, model, fields, name, errors } = await editor(t, schema);
    await name.setValue('Grace');
    const spoil = (draft) => {
      draft.tags.push('b');
      draft.address.city = 'Nowhere';
      throw new Error('password=secret');
    };
    assert.equal(await binder.commit(spoil), false);
    await name.emit('blur');
    await page.idle();
    assert.deepEqual(
      [model, fields.name.value, binder.dirty.value, binder.valid.value],
      [ada(), 'Grace', true, true],
    );
    assert.deepEqual(errors(), ['', '', 'Your changes could not be saved. Try again.']);
    assert.deepEqual(app.errors.map(String), ['Error: password=secret']);
    assert.deepEqual([await binder.commit(() => {}), model.name, errors()], [true, 'Grace', ['', '', '']]);
  });

  test(`${kind}: what is typed during a save stays, and stays dirty`, async (t) => {
    const { binder, model, fields, name, city, age } = await editor(t, schema);
    const save = slowSave();
    await Promise.all([name.setValue('Grace'), city.setValue('Oulu'), age.setValue(null)]);
    const commit = binder.commit(save);
    await save.begun();
    await Promise.all([name.setValue('Ada'), age.setValue({ text: 'x', reason: 'No number.' })]);
    save.end.resolve();
    assert.deepEqual([await commit, model.name, model.address.city], [true, 'Grace', 'Oulu']);
    assert.deepEqual([fields.name.value, fields.age.inputError], ['Ada', 'No number.']);
    await age.setValue(null);
    assert.equal(binder.dirty.value, true);
    await name.setValue('Grace');
    assert.equal(binder.dirty.value, false);
  });

  test(`${kind}: commits that overlap save once, and share the outcome`, async (t) => {
    const { app, binder, name } = await editor(t, schema);
    for (const fails of [true, false]) {
      const save = slowSave();
      await name.setValue(`Grace ${fails}`);
      const commits = [binder.commit(save), binder.commit(save)];
      await save.begun();
      commits.push(binder.commit(save));
      save.end[fails ? 'reject' : 'resolve'](new Error('down'));
      assert.deepEqual([await Promise.all(commits), save.drafts.length], [Array(3).fill(!fails), 1]);
    }
    assert.equal(app.errors.length, 1);
  });

  test(`${kind}: read during a save leaves the new record alone`, async (t) => {
    const { page, binder, model, fields, name, errors } = await editor(t, schema);
    const [save, other] = [slowSave(), { ...ada(), name: 'Eve' }];
    await name.setValue('Grace');
    const commit = binder.commit(save);
    await save.begun();
    binder.read(other);
    await name.setValue('Eva');
    const failing = slowSave();
    const second = binder.commit(failing);
    await failing.begun();
    save.end.resolve();
    assert.deepEqual([await commit, model.name, other.name], [true, 'Grace', 'Eve']);
    assert.deepEqual([fields.name.value, binder.dirty.value], ['Eva', true]);

    const notified = [];
    fields.name.ui.notify = (text) => notified.push(text);
    binder.read(model);
    failing.end.reject(new LiitinError('taken', 'Eva is taken.', { issues: ['name'] }));
    await page.idle();
    assert.deepEqual([await second, errors(), notified], [false, ['', '', ''], ['Eva is taken.']]);
  });

  test(`${kind}: after a discard during a save, the fields show what was saved, and saves keep order`, async (t) => {
    const { binder, model, fields, name, city } = await editor(t, schema);
    const [save, drafts] = [slowSave(), []];
    await name.setValue('Grace');
    const commit = binder.commit(save);
    await save.begun();
    binder.discard();
    await city.setValue('Oulu');
    const next = binder.commit((draft) => drafts.push([draft.name, draft.address.city]));
    save.end.resolve();
    assert.deepEqual([await commit, await next, drafts], [true, true, [['Grace', 'Oulu']]]);
    assert.deepEqual([model.name, fields.name.value, binder.dirty.value], ['Grace', 'Grace', false]);
  });
}

test('of overlapping commits with no save, one says true, and one with a save is not skipped', async (t) => {
  const { binder, model, name } = await editor(t, schemas.async);
  await name.setValue('Grace');
  assert.deepEqual(
    [await Promise.all([binder.commit(), binder.commit()]), model.name],
    [[true, false], 'Grace'],
  );
  await name.setValue('Eve');
  const refuse = () => Promise.reject(new LiitinError('no', 'No.'));
  assert.deepEqual(await Promise.all([binder.commit(), binder.commit(refuse)]), [false, false]);
  assert.equal(model.name, 'Grace');
});

test('nothing is saved if the form was refilled or locked while the schema ran', async (t) => {
  let gate;
  const { binder, model, form, name, errors } = await editor(
    t,
    z.looseObject({}).refine(async () => (await gate, true)),
  );
  const save = slowSave();
  save.end.resolve();
  for (const meanwhile of [() => binder.discard(), () => (form.disabled = true)]) {
    await name.setValue('Grace');
    gate = deferred();
    const commit = binder.commit(save);
    await new Promise(setImmediate);
    meanwhile();
    gate.resolve();
    assert.deepEqual([await commit, save.drafts, model], [false, [], ada()]);
  }
  assert.match(errors()[2], /could not be saved/);
  form.disabled = false;
  const commit = binder.commit(save);
  form.disabled = true;
  assert.equal(await commit, true, 'its caller may lock the form');
});

test("a LiitinError's issues show on the fields that they name, and the rest on the form", async (t) => {
  const { app, page, binder, name, city, focused, errors } = await editor(t, schemas.sync);
  const fail = (issues) =>
    binder.commit(() => Promise.reject(new LiitinError('no', 'Not saved.', { issues })));
  for (const [issues, expected] of [
    [undefined, ['', '', 'Not saved.']],
    [['name'], ['Not saved.', '', '']],
    [[{ path: ['address', { key: 'city' }], message: 'Where?' }], ['', 'Where?', '']],
    [
      ['Note: closed.', 'name: Taken: sorry.'],
      ['Taken: sorry.', '', 'Not saved. Note: closed.'],
    ],
    [
      ['address.city: Where?', 'name: Taken.'],
      ['Taken.', 'Where?', ''],
    ],
  ])
    assert.deepEqual([await fail(issues), errors()], [false, expected]);
  await page.idle();
  assert.deepEqual([focused, app.errors], [[0, 1, 0, 0], []]);
  await Promise.all([name.setValue('Grace'), city.emit('blur')]);
  assert.deepEqual(errors(), ['', 'Where?', '']);
  binder.discard();
  assert.deepEqual(errors(), ['', '', '']);
});

test('its own words can be replaced', async (t) => {
  const { binder, errors } = await editor(t, schemas.sync, ada(), { words: { failed: 'Ei onnistu.' } });
  await binder.commit(() => Promise.reject());
  assert.equal(errors()[2], 'Ei onnistu.');
});

test('a frozen object, as a stored value is, gives way to its saved copy', async (t) => {
  const { app, binder, name, city } = await editor(t, schemas.sync);
  const stored = await app.shared('customer', ada());
  binder.read(stored.value);
  for (const field of [name, city]) {
    await field.setValue('Oulu');
    assert.deepEqual([await binder.commit((draft) => stored.set(draft)), binder.dirty.value], [true, false]);
  }
  assert.deepEqual(stored.value, { ...ada(), name: 'Oulu', address: { city: 'Oulu' } });
});

test('the copy keeps a class, a cycle and the identity of a chosen item', async () => {
  class Person {
    name = 'Ada';
    self = this;
    get greeting() {
      return `Hi ${this.name}`;
    }
  }
  const lands = [{ id: 1 }, { id: 2 }];
  const [name, home, born] = [
    new TextField(),
    ...[1, 2].map(() => new Select({ items: lands, itemCaption: String })),
  ];
  const binder = new Binder(v.any()).bind('name', name).bind('home', home).bind('born', born);
  const model = Object.assign(new Person(), { home: lands[0], born: lands[0] });
  binder.read(model);
  [name.value, home.value] = ['Grace', lands[1]];
  let draft;
  await binder.commit((given) => (draft = given));
  assert.deepEqual([draft === model, draft.greeting, draft.self === draft], [false, 'Hi Grace', true]);
  assert.ok(draft.home === lands[1] && draft.born === lands[0] && model.home === lands[1]);
});

for (const [how, takeAway] of Object.entries({
  closed: (dialog) => (dialog.open = false),
  hidden: (dialog) => (dialog.hidden = true),
  removed: (dialog) => dialog.parent.remove(dialog),
})) {
  test(`a save that fails when its dialog has been ${how} is told in a notification`, async (t) => {
    const name = new TextField();
    const dialog = new Dialog({ open: true }).add(name);
    const binder = new Binder(schemas.sync).bind('name', name);
    binder.read(ada());
    const { page } = await show(t, new FormLayout().add(dialog));
    const save = slowSave();
    const committed = binder.commit(save);
    await save.begun();
    takeAway(dialog);
    save.end.reject(new LiitinError('refused', 'The desk is closed.'));
    assert.equal(await committed, false);
    await page.idle();
    assert.deepEqual(
      page.notifications.map(({ text }) => text),
      ['The desk is closed.'],
    );
  });
}
