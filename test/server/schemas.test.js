// The test runner fails a test during which a rejection goes unhandled, which is what would end a server.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { type } from 'arktype';
import {
  Binder,
  Component,
  CustomField,
  DateField,
  NumberField,
  TextField,
  VerticalLayout,
} from 'liitin/server';
import { componentContract } from 'liitin/shared';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { open, show, startApp } from '../support/app.js';
import { until } from '../support/until.js';

const turn = () => new Promise(setImmediate);
const fail = (text) => {
  if (text === 'bad') throw new Error('the real error');
  return text;
};
const reject = async (text) => fail(text);
const slowly = async () => (await turn(), true);

const zod = (z) => ({
  object: (shape) => z.object(shape),
  throws: z.string().transform(fail),
  rejects: [
    z.string().refine(reject),
    z.string().transform(reject),
    z.string().superRefine((text) => turn().then(() => void fail(text))),
    z.string().refine(slowly).refine(reject),
    z
      .string()
      .transform(async (text) => text)
      .refine(slowly)
      .refine(reject),
  ],
  optional: z.object({
    age: z.number().exactOptional?.() ?? z.number().optional(),
    mail: z.string().email().optional(),
    born: z.string().nullable(),
    range: z.object({ from: z.number().exactOptional?.() ?? z.number().optional() }),
    name: z.string().min(1, 'Name?'),
  }),
});
const libraries = {
  Zod: zod(z),
  'Zod 3': zod(z3),
  'Zod Mini': {
    object: mini.object,
    throws: mini.pipe(mini.string(), mini.transform(fail)),
    rejects: [mini.string().check(mini.refine(reject)), mini.pipe(mini.string(), mini.transform(reject))],
  },
  Valibot: {
    object: (shape) => (shape.text.async ? v.objectAsync : v.object)(shape),
    throws: v.pipe(v.string(), v.transform(fail)),
    rejects: [v.pipeAsync(v.string(), v.checkAsync(reject))],
    optional: v.object({
      age: v.exactOptional(v.number()),
      mail: v.exactOptional(v.pipe(v.string(), v.email())),
      born: v.nullable(v.string()),
      range: v.object({ from: v.exactOptional(v.number()) }),
      name: v.pipe(v.string(), v.nonEmpty('Name?')),
    }),
  },
  ArkType: {
    object: type,
    throws: type('string').pipe(fail),
    rejects: [],
    optional: type({
      'age?': 'number',
      'mail?': 'string.email',
      born: 'string | null',
      range: { 'from?': 'number' },
      name: type('string > 0').configure({ message: 'Name?' }),
    }),
  },
};

class Range extends CustomField {
  constructor() {
    super();
    this.content = this.combine({ from: new NumberField() }).from;
  }
}

/** Gives 'bad' to a schema in each place that takes one from the page or for it. */
async function everywhere(t, schema) {
  class Thing extends Component(
    componentContract({
      tag: 'x-thing',
      state: { value: '' },
      editable: { value: schema },
      events: { ping: schema },
      serverRpc: { take: schema, give: { input: v.void(), output: schema } },
      clientRpc: { tell: schema, ask: { input: v.void(), output: schema } },
    }),
  ) {}
  const thing = new Thing();
  thing.registerRpc({ take() {}, give: () => 'bad' });
  const app = startApp(t, (ui) => [ui.expose('it', thing), ui.expose('made', schema, () => new Thing())]);
  const page = await open(t, app);
  const handle = await page.subscribe('it');
  handle.registerRpc({ ask: () => 'bad' });
  const results = await Promise.allSettled([
    handle.setValue('bad'),
    handle.emit('ping', 'bad'),
    handle.call('take', 'bad'),
    page.subscribe('made', 'bad'),
    handle.call('give'),
    thing.client.tell('bad'),
    thing.client.ask(),
  ]);
  for (let turns = 3; turns--;) await turn();
  return { app, reasons: results.map(({ reason }) => reason) };
}

for (const [library, { object, throws, rejects, optional }] of Object.entries(libraries)) {
  test(`${library}: an exception in a binder's schema is reported as itself`, async (t) => {
    for (const schema of [throws, ...rejects]) {
      const field = new TextField();
      const binder = new Binder(object({ text: schema })).bind('text', field);
      const { app, handle } = await show(t, field);
      binder.read({ text: 'bad' });
      await assert.rejects(binder.commit(), /the real error/);
      await handle.setValue('good');
      await assert.rejects(handle.setValue('bad'), { code: 'handler-failed' });
      assert.deepEqual(app.errors.map(String), Array(2).fill('Error: the real error'));
      await handle.setValue('good');
      assert.equal(await binder.commit(), true);
    }
  });

  test(`${library}: so is one in the schema of an edit, an event, a call, a result or params`, async (t) => {
    const { app, reasons } = await everywhere(t, throws);
    assert.deepEqual(
      reasons.slice(0, 5).map(({ code }) => code),
      Array(5).fill('handler-failed'),
    );
    assert.deepEqual(
      [...app.errors, ...reasons.slice(5)].map(String),
      Array(7).fill('Error: the real error'),
    );
  });

  test(`${library}: there an async schema is refused, whatever it does later`, async (t) => {
    for (const schema of rejects) {
      const { app, reasons } = await everywhere(t, schema);
      for (const { message } of reasons.with(4, app.errors[0])) assert.match(message, /its schema is async/);
    }
  });

  if (!optional) continue;
  test(`${library}: an emptied field commits as the schema allows, and a required one does not`, async () => {
    const fields = {
      age: new NumberField(),
      mail: new TextField(),
      born: new DateField(),
      range: new Range(),
      name: new TextField(),
    };
    for (const save of [undefined, (draft) => assert.ok(!optional['~standard'].validate(draft).issues)]) {
      const model = { age: 36, mail: 'a@b.fi', born: '1815-12-10', range: { from: 1 }, name: 'Ada' };
      const binder = new Binder(optional);
      for (const [name, field] of Object.entries(fields)) binder.bind(name, field);
      binder.read(model);
      fields.age.value = fields.born.value = fields.range.value = null;
      fields.mail.value = fields.name.value = '';
      assert.equal(await binder.commit(save), false);
      assert.deepEqual(
        Object.values(fields).map(({ errorMessage }) => errorMessage),
        ['', '', '', '', 'Name?'],
      );
      fields.name.value = 'Grace';
      assert.deepEqual([await binder.commit(save), binder.dirty.value], [true, false]);
      const left = library === 'Zod 3' ? { age: undefined, range: { from: undefined } } : { range: {} };
      assert.deepEqual(model, { born: null, name: 'Grace', ...left });
    }
  });
}

const later = async (text) => (await turn(), fail(text));

test("Zod: checks that fail after another has ended the run don't end the process", async (t) => {
  for (const b of [
    z
      .string()
      .transform(async (text) => (await turn(), text))
      .refine(slowly)
      .refine(reject),
    z.string().refine(slowly).pipe(z.string().refine(later).refine(reject)),
  ]) {
    const binder = new Binder(z.object({ a: z.string().refine(reject), b }));
    const [first, second] = [new TextField(), new TextField()];
    binder.bind('a', first).bind('b', second);
    const { app } = await show(t, new VerticalLayout().add(first, second));
    binder.read({ a: 'bad', b: 'bad' });
    await assert.rejects(binder.commit(), /the real error/);
    for (let turns = 5; turns--;) await turn();
    assert.deepEqual(app.errors.map(String), ['Error: the real error']);
  }
});

for (const [name, schema] of Object.entries({
  "ArkType's narrow": type('string').narrow(reject),
  "ArkType's pipe": type('string').pipe(later),
  "Valibot's check": v.pipe(
    v.string(),
    v.check(async (text) => fail(await text)),
  ),
  "Valibot's transform": v.pipe(v.string(), v.transform(later)),
})) {
  test(`the failure of an async function in ${name}, which does not await it, goes to onError`, async (t) => {
    const field = new TextField();
    const { app, handle } = await show(t, field);
    const whole = name.startsWith('Ark') ? type({ text: schema }) : v.objectAsync({ text: schema });
    new Binder(whole).bind('text', field).read({ text: '' });
    await handle.setValue('bad');
    await until(() => app.errors.length);
    assert.deepEqual(app.errors.map(String), ['Error: the real error']);
  });
}

test('a failure that a check deals with is not reported', async (t) => {
  const caught = async (text) => {
    try {
      await later(text);
    } catch {
      await reject(text).catch(() => {});
    }
    return Promise.any([reject(text), slowly()]);
  };
  for (const schema of [
    z.object({ text: z.string().refine(caught) }),
    v.objectAsync({ text: v.pipeAsync(v.string(), v.checkAsync(caught)) }),
  ]) {
    const field = new TextField();
    const { app } = await show(t, field);
    const binder = new Binder(schema).bind('text', field);
    binder.read({ text: 'bad' });
    assert.equal(await binder.commit(), true);
    await turn();
    assert.deepEqual(app.errors, []);
  }
});

test('300 emptied fields take a few runs of the schema, and a message that quotes a long text is cut', async () => {
  const fields = Array.from({ length: 300 }, () => new TextField());
  const shape = v.object({ ...fields.map(() => v.pipe(v.string(), v.email())) });
  let runs = 0;
  const binder = new Binder(
    v.pipe(
      v.any(),
      v.check(() => ++runs),
      shape,
    ),
  );
  fields.forEach((field, index) => binder.bind(`${index}`, field));
  binder.read({ ...fields.map(() => 'a@b.fi') });
  for (const field of fields) field.value = '';
  runs = 0;
  fields[0].value = 'x'.repeat(100_000);
  assert.equal(runs, 3);
  assert.deepEqual([await binder.commit(), fields[0].errorMessage.length], [false, 2001]);
});

test('empty text does not slip through a default or a coercion', async () => {
  for (const name of [z.string().min(1, 'Name?').default('x'), z.coerce.string().min(1, 'Name?')]) {
    const field = new TextField();
    const binder = new Binder(z.object({ name })).bind('name', field);
    binder.read({ name: 'Ada' });
    field.value = '';
    assert.deepEqual([await binder.commit(), field.errorMessage], [false, 'Name?']);
  }
});

test("Zod's async check runs once for each validation, and a synchronous Zod schema stays so", async (t) => {
  let runs = 0;
  const [slow, quick] = [new TextField(), new TextField()];
  new Binder(z.object({ a: z.string().refine(async () => ++runs) })).bind('a', slow).read({ a: '' });
  const binder = new Binder(z.object({ a: z.string().transform((a) => a) })).bind('a', quick);
  binder.read({ a: '' });
  assert.equal(binder.valid.value, true);
  const { handle } = await show(t, new VerticalLayout().add(slow));
  runs = 0;
  await handle.children[0].setValue('x');
  assert.equal(runs, 1);
});
