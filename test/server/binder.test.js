import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Binder,
  Composite,
  CustomField,
  FormLayout,
  Label,
  LiitinError,
  NumberField,
  TextField,
  VerticalLayout,
} from 'liitin/server';
import * as v from 'valibot';
import { z } from 'zod';
import { show } from '../support/app.js';
import { deferred } from '../support/until.js';

const filled = (message) => v.pipe(v.string(), v.trim(), v.nonEmpty(message));
const schemas = {
  valibot: v.pipe(
    v.object({
      name: filled('Name?'),
      nick: v.optional(v.string()),
      address: v.object({ city: filled('City?') }),
    }),
    v.check(({ name, nick }) => name !== nick, 'Same.'),
  ),
  'async zod': z
    .object({
      name: z.string().trim().min(1, 'Name?'),
      nick: z.string().optional(),
      address: z.object({ city: z.string().min(1, 'City?') }),
    })
    .refine(async ({ name, nick }) => name !== nick, 'Same.'),
};

async function editor(t, schema, model, options) {
  const fields = { name: new TextField(), nick: new TextField(), city: new TextField() };
  const form = new FormLayout().add(...Object.values(fields));
  // Not in the order of the tree.
  const binder = new Binder(schema, options)
    .bind('address.city', fields.city)
    .bind('name', fields.name)
    .bind('nick', fields.nick);
  binder.read(model);
  const { app, page, handle } = await show(t, form);
  const [name, nick, city] = handle.children;
  const focused = [];
  handle.children.forEach((field, index) => field.registerRpc({ focus: () => focused.push(index) }));
  const errors = () => [...Object.values(fields), form].map(({ errorMessage }) => errorMessage);
  return { app, page, binder, fields, name, nick, city, focused, errors };
}
const ada = () => ({ id: 1, name: 'Ada', address: { city: 'London' } });

for (const [library, schema] of Object.entries(schemas)) {
  test(`${library}: edits are buffered until commit, and discard restores`, async (t) => {
    const model = ada();
    const { address } = model;
    const { binder, fields, name, city } = await editor(t, schema, model);
    assert.deepEqual(
      [name.state.value, fields.nick.value, binder.dirty.value, binder.valid.value],
      ['Ada', '', false, true],
    );
    await name.setValue('Grace');
    assert.deepEqual([model, binder.dirty.value], [ada(), true]);
    binder.discard();
    assert.deepEqual([fields.name.value, binder.dirty.value], ['Ada', false]);

    await Promise.all([name.setValue(' Grace '), city.setValue('Arlington')]);
    assert.equal(await binder.commit(), true);
    assert.deepEqual(
      [model, fields.name.value, binder.dirty.value],
      [{ id: 1, name: 'Grace', address: { city: 'Arlington' } }, 'Grace', false],
    );
    assert.equal(model.address, address);
  });

  test(`${library}: errors show once touched or on commit, which writes nothing and focuses the first`, async (t) => {
    const model = { name: 'Ada', address: { city: '' } };
    const { page, binder, name, nick, city, focused, errors } = await editor(t, schema, model);
    assert.deepEqual([errors(), binder.valid.value], [['', '', '', ''], false]);
    await Promise.all([name.setValue(''), nick.setValue('A')]);
    assert.deepEqual(errors(), ['Name?', '', '', '']);
    assert.equal(await binder.commit(), false);
    await page.idle();
    assert.deepEqual([errors(), focused, model.nick], [['Name?', '', 'City?', ''], [0], undefined]);
    await Promise.all([name.setValue('A'), city.setValue('Oulu')]);
    assert.deepEqual(errors(), ['', '', '', 'Same.']);
    binder.discard();
    assert.deepEqual(errors(), ['', '', '', '']);
  });

  test(`${library}: write-through writes whenever the whole is valid`, async (t) => {
    const model = ada();
    const { binder, name, nick, errors } = await editor(t, schema, model, { writeThrough: true });
    await name.setValue('Grace ');
    assert.deepEqual([model.name, name.state.value, binder.dirty.value], ['Grace', 'Grace ', false]);
    await nick.setValue('Grace');
    assert.deepEqual([model.nick, errors().at(-1), binder.dirty.value], [undefined, 'Same.', true]);
  });
}

test('a slow validation never overrules a newer one, nor commits what it did not see', async (t) => {
  const slow = new Map([
    ['taken', deferred()],
    ['first', deferred()],
    ['other', deferred()],
  ]);
  const schema = z.object({
    name: z.string().refine(async (name) => (await slow.get(name), name !== 'taken'), 'Taken.'),
  });
  const model = ada();
  const { page, binder, fields, errors } = await editor(t, schema, model);
  fields.name.value = 'taken';
  const stale = binder.commit();
  fields.name.value = 'free';
  await page.idle();
  slow.get('taken').resolve();
  assert.deepEqual([await stale, model.name, errors()[0], binder.valid.value], [true, 'free', '', true]);

  fields.name.value = 'first';
  const overtaken = binder.commit();
  fields.name.value = 'taken';
  slow.get('first').resolve();
  assert.deepEqual([await overtaken, model.name], [false, 'free']);

  fields.name.value = 'other';
  const abandoned = binder.commit();
  binder.read(ada());
  slow.get('other').resolve();
  assert.deepEqual([await abandoned, model.name], [false, 'free']);
});

test('a converter joins types, and refuses with its own words', async () => {
  const [field, model] = [new TextField(), { tags: ['a', 'b'] }];
  const binder = new Binder(v.object({ tags: v.array(v.string()) })).bind('tags', field, {
    toField: (tags) => tags.join(),
    toModel(text) {
      if (text.includes(';')) throw new LiitinError('invalid-argument', 'Use commas.');
      return text.split(',');
    },
  });
  binder.read(model);
  field.value += ';c';
  assert.deepEqual([await binder.commit(), field.errorMessage], [false, 'Use commas.']);
  field.value = 'a,c';
  assert.deepEqual([await binder.commit(), model.tags], [true, ['a', 'c']]);
});

test('commit makes missing objects, works on an instance, and undoes all if a setter throws', async () => {
  class Person {
    #name = 'Ada';
    get name() {
      return this.#name;
    }
    set name(name) {
      if (name === 'Eve') throw new Error('no');
      this.#name = name;
    }
  }
  const [model, city, name] = [new Person(), new TextField(), new TextField()];
  const binder = new Binder(schemas.valibot).bind('address.city', city).bind('name', name);
  binder.read(model);
  [city.value, name.value] = ['Oulu', 'Eve'];
  await assert.rejects(binder.commit(), /no/);
  assert.equal('address' in model, false);
  name.value = 'Ada';
  assert.deepEqual([await binder.commit(), model.address], [true, { city: 'Oulu' }]);
});

test('an emptied field gives null or undefined, whichever the schema takes', async () => {
  const optional = {
    valibot: v.optional(v.number()),
    zod: z
      .number()
      .optional()
      .refine(async () => true),
  };
  for (const schema of [
    v.object({ a: optional.valibot, b: v.nullable(v.number()), c: v.number('C?') }),
    z.object({ a: optional.zod, b: z.number().nullable(), c: z.number('C?') }),
  ]) {
    const [a, b, c] = [new NumberField(), new NumberField(), new NumberField()];
    const binder = new Binder(schema).bind('a', a).bind('b', b).bind('c', c);
    const model = { a: 1, b: 2, c: 3 };
    binder.read(model);
    a.value = b.value = c.value = null;
    assert.deepEqual([await binder.commit(), a.errorMessage, c.errorMessage], [false, '', 'C?']);
    c.value = 4;
    assert.deepEqual([await binder.commit(), model], [true, { a: undefined, b: null, c: 4 }]);
  }
});

test('a misuse is named', async () => {
  const binder = new Binder(schemas.valibot).bind('address', new TextField());
  assert.throws(() => new Binder({}), /no Standard Schema/);
  assert.throws(() => binder.bind('name', new Label()), /no field/);
  assert.throws(() => binder.bind('address.city', new TextField()), /bound already/);
  assert.throws(() => binder.bind('__proto__.a', new TextField()), /no path/);
  await assert.rejects(binder.commit(), /Call read/);
});

class Place extends CustomField {
  constructor(init) {
    super(init);
    const { city, zip } = this.combine({ city: new TextField(), zip: new TextField({ value: '000' }) });
    this.content = new VerticalLayout().add(city, zip);
  }
  check({ city, zip }) {
    return city && !zip ? 'Both, please.' : undefined;
  }
}

test('a custom field has one value and one change event, and passes read-only on', async (t) => {
  const [place, changes] = [new Place(), []];
  place.on('change', (event) => changes.push(event));
  const { handle } = await show(t, place);
  const [city, zip] = handle.children[0].children;
  place.value = { city: 'Oulu', zip: '901', id: 7 };
  await city.setValue('Turku');
  assert.deepEqual(changes, [
    { value: { city: 'Oulu', zip: '901', id: 7 }, previous: { city: '', zip: '000' }, fromUser: false },
    {
      value: { city: 'Turku', zip: '901', id: 7 },
      previous: { city: 'Oulu', zip: '901', id: 7 },
      fromUser: true,
    },
  ]);
  await zip.setValue('');
  assert.deepEqual([place.inputError, handle.state.problem], ['Both, please.', '']);
  await handle.emit('blur');
  assert.equal(handle.state.problem, 'Both, please.');
  place.value = null;
  assert.deepEqual([place.value, place.problem], [{ city: '', zip: '000' }, '']);
  place.readOnly = true;
  await assert.rejects(city.setValue('x'), /read-only/);
});

test("a binder shows an issue on a custom field's part, and its own check on the whole", async () => {
  const [place, model] = [new Place(), { name: 'Ada', address: { city: '', zip: '1' } }];
  const binder = new Binder(schemas.valibot).bind('address', place);
  binder.read(model);
  assert.deepEqual(
    [await binder.commit(), place.part('city').errorMessage, place.errorMessage],
    [false, 'City?', ''],
  );
  place.value = { city: 'Oulu', zip: '' };
  assert.deepEqual([await binder.commit(), place.errorMessage], [false, 'Both, please.']);
  place.part('zip').value = '901';
  assert.deepEqual(
    [await binder.commit(), model.address, place.part('city').errorMessage],
    [true, { city: 'Oulu', zip: '901' }, ''],
  );
});

test('a composite shows its content, can replace it, and is no container', async (t) => {
  class Swapper extends Composite {
    swap(text) {
      this.content = new Label({ text });
    }
  }
  const swapper = new Swapper();
  swapper.swap('a');
  const { app, page, handle } = await show(t, swapper);
  swapper.swap('b');
  await page.idle();
  assert.deepEqual([handle.children.map(({ state }) => state.text), app.stats().components], [['b'], 2]);
  assert.deepEqual([swapper.add, swapper.children], [undefined, undefined]);
});
